package Test::Gateway;

# An nginx in front of a recording backend, and the two assertions that most
# tests need: passes() and refuses().

use v5.36;

use Test::More;

use Test::Gateway::Backend;
use Test::Gateway::Client qw(request);
use Test::Gateway::Nginx;

# Takes the options of Test::Gateway::Nginx, and the backend's `state` or a
# whole `backend`.  "location /" proxies to the upstream "backend" and
# "location /_lookup/" to its state, unless `server` has its own.
sub new ($class, %options) {
    my $state   = delete $options{state} // {};
    my $backend = delete $options{backend}
        // Test::Gateway::Backend->new(state => $state);

    my $self = bless { backend => $backend }, $class;

    $self->{nginx} = Test::Gateway::Nginx->new(
        $self->_complete(http => q{}, server => q{}, %options))->start;

    return $self;
}

sub nginx ($self) {
    return $self->{nginx};
}

sub backend ($self) {
    return $self->{backend};
}

sub reload ($self, %options) {
    return $self->nginx->reload($self->_complete(%options));
}

sub client ($self) {
    return Test::Gateway::Client->new($self->nginx->port);
}

# Sends a request on a connection of its own, and asserts nothing.
sub ask ($self, $request) {
    return $self->client->ask($request);
}

# The backend got the request once and unchanged, and the client its answer.
sub passes ($self, $request, $name) {
    local $Test::Builder::Level = $Test::Builder::Level + 1;

    return $self->passed($self->ask($request), $request, $name);
}

# The client got JSON with this status, and the backend nothing.  A status
# such as "422 address.po-box contact.street_address[0]" names the errors too.
sub refuses ($self, $request, $status, $name) {
    local $Test::Builder::Level = $Test::Builder::Level + 1;

    return $self->refused($self->ask($request), $status, $name);
}

# As passes(), for a reply that the test fetched by itself.
sub passed ($self, $reply, $request, $name) {
    local $Test::Builder::Level = $Test::Builder::Level + 1;

    my @seen = $self->backend->requests;
    my $same = grep {
               $_->{line} eq $request->{line}
            && defined $_->{body}
            && $_->{body} eq $request->{body}
    } @seen;

    return _verdict(
        $reply,
        $name,
        [ $reply->status,                         scalar @seen, $same ],
        [ $request->{headers}{'X-Answer'} // 200, 1,            1 ],
        'status %s, %d at the backend, %d unchanged'
    );
}

# As refuses(), for a reply that the test fetched by itself.
sub refused ($self, $reply, $status, $name) {
    local $Test::Builder::Level = $Test::Builder::Level + 1;

    my @seen = $self->backend->requests;
    my $got  = $reply->status;
    my $json = %{ $reply->json }
        && $reply->header('Content-Type')
        =~ m{^application/(?:problem[+])?json};

    $got .= q{ } . $reply->summary if $status =~ /[ ]/;

    return _verdict(
        $reply, $name,
        [ $got,    $json ? 'JSON' : 'not JSON', scalar @seen ],
        [ $status, 'JSON',                      0 ],
        'status %s, %s, %d at the backend'
    );
}

# The counters of "location /metrics", keyed by name without its common parts
# and by labels in alphabetical order: 'lookups name=token outcome=found'.
sub metrics ($self) {
    my $page = $self->ask(request('GET /metrics'))->body;
    my %counters;

    while ($page =~ /^account_validate_(\w+)_total[{](.*)[}] (\d+)$/mg) {
        my ($name, $labels, $count) = ($1, $2, $3);
        my %label = $labels =~ /(\w+)="((?:[^"\\]|\\.)*)"/g;

        $counters{ join q{ }, $name, map { "$_=$label{$_}" } sort keys %label }
            = $count;
    }

    return \%counters;
}

# Ends nginx, and fails on an alert, a sanitizer's report, or a request that
# reached the backend after its refusal.
sub stop ($self) {
    local $Test::Builder::Level = $Test::Builder::Level + 1;

    my $trouble = $self->nginx->stop;
    $trouble .= "the backend got $_->{line}\n" for $self->backend->requests;

    return is($trouble, q{}, 'nginx stops cleanly');
}

sub _verdict ($reply, $name, $got, $expected, $format) {
    local $Test::Builder::Level = $Test::Builder::Level + 1;

    is(sprintf($format, @{$got}), sprintf($format, @{$expected}), $name)
        or diag(substr $reply->body, 0, 1000);

    return $reply;
}

sub _complete ($self, %options) {
    $options{http} .=
        "\nclient_max_body_size 128m;\n" . $self->backend->upstream
        if defined $options{http};

    $options{server} = with_locations($options{server})
        if defined $options{server};

    return %options;
}

# A server's configuration with the two usual locations added.
sub with_locations ($server) {
    $server .= "\nlocation / { proxy_pass http://backend; }"
        if $server !~ m{location / };

    $server .=
          "\nlocation /_lookup/ { internal; "
        . 'proxy_pass http://backend/_state/; }'
        if $server !~ m{location /_lookup/ };

    return $server;
}

1;
