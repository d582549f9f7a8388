# What release cc37013 took still loads, and gets the same answers.  README.md
# describes the files.

use v5.36;

use lib 't/lib';
use Test::More;

use Test::CLI             qw(run_shell);
use Test::Gateway::Client qw(request);
use Test::Gateway::Nginx;
use Test::Gateway::Util qw(free_port project slurp);

my $DIR = project('t/compat');

# The release's introspection.conf posts to this upstream.
my $AUTHORIZATION_SERVER = <<'END';
    upstream authorization_server { server 127.0.0.1:8082; }

    server {
        listen 127.0.0.1:8082;

        location = /oauth2/introspect {
            proxy_set_header Authorization $request_body;
            proxy_pass http://127.0.0.1:8082/answer;
        }

        location = /answer {
            if ($http_authorization = token=writer) {
                return 200 '{"active": true, "scope": "account/read_write"}';
            }

            return 200 '{"active": false}';
        }
    }
END

# Compares the "<" lines of each case with what $answer makes of its ">" lines.
sub replay ($name, $answer) {
    for my $case (split /\n\n/, slurp("$DIR/cases/$name.txt")) {
        my @sent     = $case =~ /^> (.*)/mg or next;
        my @expected = $case =~ /^< ?(.*)/mg;

        is(join("\n", $answer->(@sent)), join("\n", @expected), "@sent");
    }

    return;
}

sub request_of ($line, @rest) {
    my %headers = map { /^([\w-]+): (.*)/ } @rest;
    my ($body)  = grep { !/^[\w-]+: / } @rest;
    my ($file)  = ($body // q{}) =~ /^@(.+)/;

    $body = slurp("$DIR/bodies/$file.json") if $file;

    return request($line, $body, %headers);
}

# Serves the inside of an http block on free ports, and replays a file of cases.
sub serve ($http, $cases, $describe) {
    my %ports = map { $_ => free_port() } 8080 .. 8082;

    $http =~ s/127[.]0[.]0[.]1:\K(\d+)/$ports{$1}/g;
    $http =~ s{ packs/}{ $DIR/packs/}g;

    my $nginx = Test::Gateway::Nginx->new(http => $http)->start;

    replay(
        $cases,
        sub (@sent) {
            my $client = Test::Gateway::Client->new($ports{8080});
            return $describe->($client->ask(request_of(@sent)));
        }
    );

    return is($nginx->stop, q{}, 'nginx stops cleanly');
}

sub whole ($reply) {
    my $type  = $reply->header('Content-Type');
    my @lines = split /\n/, $reply->body;

    # The order of the series is no part of the metrics' format, and the page
    # may have metrics that the release did not.
    my $released = qr/_(?:requests|violations|lookups|disagreements)_total/;

    @lines = sort grep { /$released/ } @lines if $type =~ /version=0[.]0[.]4/;

    return $reply->status . " $type", $reply->header('X-Verdict') // (), @lines;
}

sub without_wording ($reply) {
    return join q{ }, $reply->status, $reply->json->{code} // (),
        $reply->summary || ();
}

# The http block of the release's conf.example.
sub example () {
    my ($http) = slurp("$DIR/conf.example") =~ /^http [{](.*)^[}]/ms;

    return $http =~ s{/var/log/nginx/}{logs/}r;
}

# Replaces a directive, which must be there.
sub edited ($http, $pattern, $text) {
    $http =~ s/$pattern/$text/ or BAIL_OUT("nothing matches $pattern");

    return $http;
}

sub with_pack ($http, $old, $new) {
    return edited($http, qr/account_validate +\K\Q$old\E(?=;)/, $new);
}

subtest 'conf.example' => sub {
    serve(example(), 'example', \&without_wording);
};

subtest 'conf.example, with the packs that the release wrote out' => sub {
    my $http = example();

    $http = with_pack($http, $_, "packs/$_.json") for qw(alpaca lead);
    serve($http, 'example', \&without_wording);
};

for my $pack (qw(alpaca-2021 packs/alpaca-2021.json)) {
    subtest $pack => sub {
        serve(with_pack(example(), 'alpaca', $pack),
            'alpaca-2021', \&without_wording);
    };
}

subtest 'house rules and introspection' => sub {
    my $http = edited(
        example(),
        qr/account_validate_lookup +token .*/,
        'account_validate packs/house-rules.json;'
            . "include $DIR/introspection.conf;"
    );

    serve($http . $AUTHORIZATION_SERVER, 'house-rules', \&without_wording);
};

for my $name (qw(operator mistakes)) {
    subtest "$name.conf" => sub {
        serve(slurp("$DIR/$name.conf"), $name, \&whole);
    };
}

for my $entry (split /\n\n/, slurp("$DIR/rule-ids.txt")) {
    my ($pack, @ids) = split /:?\s+/, $entry;
    my $server = join "\n", "account_validate $pack;",
        map { "account_validate_rule $_ warn;" } @ids;

    is(
        Test::Gateway::Nginx->new(server => $server)->check,
        q{},
        "each rule id of $pack can be named"
    );
}

subtest 'the CLI' => sub {
    local $ENV{COMPAT} = $DIR;

    replay(
        'cli',
        sub ($command) {
            my $run = run_shell(
                'cd "$COMPAT"; ' . $command =~ s/account-validate/"\$@"/gr);

            return "exit $run->{exit}", split /\n/, $run->{out};
        }
    );
};

done_testing;
