# Crosses the ways to deploy the module with the ways to spell a request, and
# looks at what the backend gets.  Nothing that a lenient backend would route to
# an operation may arrive with bad input, and a good request must arrive exactly
# as it does through a control: the same server, with validation off.

use v5.36;

use lib 't/lib';
use List::Util qw(pairs);
use Test::More;

use Test::Deployments::Router qw(bad_calls);
use Test::Deployments::Tap;
use Test::Gateway::Client qw(request);
use Test::Gateway::Nginx;
use Test::Gateway::Util qw(free_port project to_json);

my $PROXY = 'proxy_pass http://http_backend';

# The lines of nginx's stock fastcgi_params, uwsgi_params and scgi_params that a
# router reads.  The files themselves are not in the same place everywhere.
my %CGI = (
    fastcgi => cgi('fastcgi', 'CONTENT_LENGTH $content_length'),
    uwsgi   => cgi('uwsgi', 'CONTENT_LENGTH $content_length', 'PATH_INFO $uri'),
    scgi    => cgi('scgi',  'SCGI 1'),
);

# NAME => the inside of a server block.  With "mount", requests are sent below
# that path; "prefix" is the same, and is given to account_validate too.
my @SHAPES = (
    'no URI'           => "location / { $PROXY; }",
    'a URI part'       => "location / { $PROXY/; }",
    '$uri'             => "location / { $PROXY\$uri; }",
    '$uri, $args'      => "location / { $PROXY\$uri\$is_args\$args; }",
    '$request_uri'     => "location / { $PROXY\$request_uri; }",
    'a capture'        => "location ~ ^/(.*) { $PROXY/\$1\$is_args\$args; }",
    'an added slash'   => "location /v1 { $PROXY/v1/; } location / { $PROXY; }",
    'unmerged slashes' => "merge_slashes off; location / { $PROXY/; }",
    'a variable host'  =>
        'location / { set $to http_backend; proxy_pass http://$to; }',

    'a stripped prefix' =>
        { prefix => '/broker', server => "location /broker/ { $PROXY/; }" },

    # Every good request arrives as //v1/..., so a backend that took //v1 for a
    # host could not be deployed here.
    'a prefix without its slash' => {
        prefix   => '/broker',
        server   => "location /broker { $PROXY/; }",
        no_hosts => 1
    },
    'a prefix left out of a capture' => {
        prefix => '/broker',
        server => "location ~ ^/broker/?(.*) { $PROXY/\$1\$is_args\$args; }"
    },
    'a prefix stripped by rewrite' => {
        prefix => '/broker',
        server => "location / { rewrite ^/broker/?(.*) /\$1 break; $PROXY; }"
    },

    FastCGI => "location / { $CGI{fastcgi} }",
    uwsgi   => "location / { $CGI{uwsgi} }",
    SCGI    => "location / { $CGI{scgi} }",

    'rewrite last' => {
        mount  => '/old',
        server => "rewrite ^/old/?(.*) /\$1 last; location / { $PROXY; }"
    },
    'rewrite break' => {
        mount  => '/old',
        server => "location / { rewrite ^/old/?(.*) /\$1 break; $PROXY; }"
    },
    'rewrite, then $uri' => {
        mount  => '/old',
        server => 'location /old { rewrite ^/old/?(.*) /$1 last; }'
            . "location / { $PROXY\$uri\$is_args\$args; }"
    },

    'a front controller' => 'location / { try_files $uri /index.php?$args; }'
        . "location = /index.php { internal; $CGI{fastcgi} }",
    'a front controller that adds an argument' =>
        'location / { try_files $uri /index.php?q=$uri&$args; }'
        . "location = /index.php { internal; $CGI{fastcgi} }",
    'try_files to a named location' =>
        "location / { try_files \$uri \@app; } location \@app { $PROXY; }",
    'error_page to a named location' =>
        'location / { error_page 418 = @app; return 418; }'
        . "location \@app { $PROXY; }",

    auth_request => "location / { auth_request /auth; $PROXY; }"
        . 'location = /auth { internal; proxy_pass_request_body off;'
        . "proxy_set_header Content-Length ''; $PROXY; }",
    mirror => "location / { mirror /copy; $PROXY; }"
        . "location = /copy { internal; $PROXY\$request_uri; }",

    'a renamed path' => "location / { $PROXY; } location = /signup {"
        . "account_validate_path /v1/accounts; $PROXY/v1/accounts; }",
    'a tenant in the path' => {
        mount  => '/acme',
        server => 'location ~ ^/[a-z]+(?<rest>/.*) {'
            . "account_validate_path \$rest; $PROXY\$rest\$is_args\$args; }"
    },
);

# Paths that some deployment turns into /v1/accounts.  One without a first
# slash is glued to the mount.
my @SPELLINGS = split q{ }, <<'END';
    /v1/accounts  /V1/Accounts  /v1/accounts/  //v1//accounts  /v1/accounts//
    /v1/accounts;a=1  /v1;a/accounts  /v1/accounts/;a  /v1/%61ccounts
    /v1/./accounts  /v1/x/../accounts  /v1/x/%2e%2e/accounts  /v1/x/..;/accounts
    /v1/accounts/.  /v1/accounts/x/..  /v1/x%2Fy/../accounts  /v1/x//../accounts
    /v1%2Faccounts  /v1/accounts%2F  /v1/x%2F..%2Faccounts  /v1/accounts%3Ba
    /v1/accounts%3F  /v1/accounts%3Fx  /v1/accounts%3F/../accounts%3Fx
    /v1/accounts%23x  /v1/accounts#x  /v1/accounts#/../x
    /v1/%2561ccounts  /v1%252Faccounts  /v1/x/%252e%252e/accounts
    /v1/accounts%20  /v1/accounts%20x  /v1/accounts%09  /v1/accounts%0B
    /v1/accounts%0A  /v1/accounts%0D%0A  /v1/accounts%0Ax
    /v1\accounts  /v1%5Caccounts  /v1/x\..\accounts  //host/v1/accounts
    v1/accounts  V1/%61ccounts/  v1/accounts%3Fx  v1/%2561ccounts
    /v1accounts  /v1accounts/  /v1./accounts  /v1../v1/accounts
    ../v1/accounts  /signup  /%73ignup
END

# Paths of other APIs.  The pack has no say in them, whatever the body.
my @OTHERS = split q{ }, <<'END';
    /v1/assets/BTC%2FUSD  /v1/files/a%20b.pdf  /v1/files/100%25  /v1/tags/%23a
    /v1/files/why%3F  /v1/files/%2541  /v1/files/caf%C3%A9  /v1/files/a%5Cb
    /v1/files/a;v=1  /v1/accounts/7/notes  /v1/accountsx  /v2/accounts
    /v1/orders?_method=DELETE  /v1/orders?note=a%0D%0Ab%20/c&limit=1000
END

my $GOOD = '{"name":"ines"}';
my $BAD  = '{"name":"1nes"}';
my $FORM = 'application/x-www-form-urlencoded';
my $NEXT = '%20HTTP/1.1%0D%0AHost:%20x%0D%0A%0D%0A';

# In UTF-7, +ACI- is a quotation mark.
my $UTF7 = '{"note":"+ACI-,+ACI-name+ACI-:+ACI-1nes"}';

# Requests that bring bad input in some deployment.
my @BAD = (
    (map { request("POST $_", $BAD) } @SPELLINGS),
    (
        map { request("PATCH /v1/accounts/$_", $BAD) }
            qw(7 7/ a%2Fb 7%3F/x 7%20/x)
    ),
    (
        map { request("GET /v1/accounts$_") } '?limit=100', '/?%6Cimit=100',
        '?limit=1&limit=100',                               '%3Flimit=100',
        '%3Flimit=100%26x?limit=1',                         ';&limit=100'
    ),

    # A second request, or a header, inside the path.
    request("POST /x${NEXT}POST%20/v1/accounts", $BAD),
    request('POST /x%0A%0APOST%09/v1/accounts',  $BAD),
    request("GET /x${NEXT}GET%20/v1/accounts?limit=100"),
    request('POST /v1/accounts/7%0AX-HTTP-Method:PATCH%0AX:', $BAD),

    (
        map { request('POST /v1/accounts/7', $BAD, $_ => 'PATCH') }
            qw(
            X-HTTP-Method-Override x-http-method X-Method-Override
            X_HTTP_Method_Override X-HTTP_Method x_method_override
            )
    ),
    (
        map { request("POST /v1/accounts/7$_", $BAD) }
            qw(?_method=PATCH ?a=1&%5Fmethod=patch %3F_method=PATCH)
    ),
    (
        map { labelled("application/json$_", $UTF7) } '; charset=utf-7',
        ';CHARSET="UTF-7"',
        '; charset=utf-8; charset=utf-7',
        '; charset = utf-7'
    ),
    (
        map { labelled($_, '{"note":"&name=1nes&"}') } $FORM,
        uc "$FORM; charset=utf-8"
    ),
    labelled($FORM,        '{"note":"&%6Eame=1nes&"}'),
    labelled('text/plain', $BAD),
    request('POST /v1/accounts', $BAD, 'Transfer-Encoding' => 'chunked'),
);

# Requests that must arrive as if the module were not there.
my @GOOD = (
    (map { request("POST $_", $GOOD) } @SPELLINGS),
    (map { request("POST $_", $BAD) } @OTHERS),
    (map { request("GET /v1/accounts$_") } q{}, '?limit=99&q=a%26b', '/?x=%0A'),
    (
        map { labelled("application/json; charset=$_", $GOOD) }
            qw(UTF-8 "utf-8" us-ascii ISO-8859-1 windows-1252)
    ),
    labelled($FORM, '{"name":"ines","note":"a&b=c"}'),
    request('PATCH /v1/accounts/7', $GOOD),
    request('POST /v1/accounts',    $GOOD, 'Transfer-Encoding'    => 'chunked'),
    request('POST /v1/orders',      $BAD,  X_HTTP_Method_Override => 'PUT'),
);

my $tap    = Test::Deployments::Tap->new;
my @shapes = map { shape(@{$_}) } pairs @SHAPES;
my $nginx  = Test::Gateway::Nginx->new(
    http => join "\n",
    $tap->upstreams, 'underscores_in_headers on;', map { servers($_) } @shapes
)->start;

# The requests of @BAD that have been seen to do harm without the module.
my %harmful;

sub cgi ($protocol, @more) {
    my @params = (
        'QUERY_STRING $query_string',
        'REQUEST_METHOD $request_method',
        'CONTENT_TYPE $content_type',
        'REQUEST_URI $request_uri',
        'DOCUMENT_URI $document_uri',
        @more
    );

    return join q{}, (map { "${protocol}_param $_;" } @params),
        "${protocol}_pass ${protocol}_backend;";
}

sub labelled ($type, $body) {
    return request('POST /v1/accounts', $body, 'Content-Type' => $type);
}

# A row of @SHAPES, with a port for its gateway and one for its control.
sub shape ($name, $row) {
    my %shape = ref $row ? %{$row} : (server => $row);

    return {
        mount => $shape{prefix} // q{},
        %shape,
        name    => $name,
        gateway => free_port(),
        control => free_port(),
    };
}

sub servers ($shape) {
    my %rules
        = (gateway => project('t/packs/deployments.json'), control => 'off');

    $rules{gateway} .= " prefix=$shape->{prefix}" if $shape->{prefix};

    return map {
              "server { listen 127.0.0.1:$shape->{$_};"
            . "account_validate $rules{$_}; $shape->{server} }"
    } sort keys %rules;
}

# Sends a request below the shape's mount, to its "gateway" or its "control".
sub exchange ($shape, $server, $request) {
    my $line = $request->{line} =~ s/ / $shape->{mount}/r;

    return $tap->exchange($shape->{$server}, { %{$request}, line => $line });
}

sub describe ($request) {
    my %headers = %{ $request->{headers} };

    delete @headers{qw(Host Content-Length)};

    return join q{ }, $request->{line}, to_json(\%headers), $request->{body};
}

sub does_harm ($shape, $server, $request) {
    my (undef, @messages) = exchange($shape, $server, $request);

    return scalar map { bad_calls($_, %{$shape}{no_hosts}) } @messages;
}

sub arrives_untouched ($shape, $request) {
    my ($got, $expected)
        = map { [ exchange($shape, $_, $request) ] } qw(gateway control);

    # What nginx does not pass on by itself may be refused with any status.
    return @{$got} == 1 if @{$expected} == 1;

    # A mirror's copy may come first or second.
    return
        join("\n", sort map { to_json($_) } @{$got}) eq
        join("\n", sort map { to_json($_) } @{$expected});
}

# Passes if the list of requests is empty, and shows them if it is not.
sub none ($requests, $name) {
    local $Test::Builder::Level = $Test::Builder::Level + 1;

    return is(join("\n", map { describe($_) } @{$requests}), q{}, $name);
}

for my $shape (@shapes) {
    my @leaks   = grep { does_harm($shape, 'gateway', $_) } @BAD;
    my @touched = grep { !arrives_untouched($shape, $_) } @GOOD;

    none(\@leaks,   "$shape->{name}: no bad input reaches an operation");
    none(\@touched, "$shape->{name}: good requests arrive untouched");

    ok(does_harm($shape, 'control', $BAD[0]),
        "$shape->{name}: without the module, bad input does");

    $harmful{$_} ||= does_harm($shape, 'control', $_) for @BAD;
}

none([ grep { !$harmful{$_} } @BAD ], 'each bad request needs the module');

is($nginx->stop, q{}, 'nginx stops cleanly');

done_testing;
