package Test::Deployments::Router;

# A model of a lenient backend for the API in t/packs/deployments.json.  Where
# servers and frameworks differ, it tries each of their ways.  It shares nothing
# with the module, and says what a backend could make of the bytes that it got.

use v5.36;

use Encode     qw(find_encoding);
use Exporter   qw(import);
use List::Util qw(any pairs uniq);

use Test::Gateway::Util qw(from_json);

our @EXPORT_OK = qw(bad_calls);

# Each operation, and what finds bad input in a request to it.
my @OPERATIONS = (
    [ create => qr{\APOST /v1/accounts\z},        \&_has_bad_name ],
    [ update => qr{\APATCH /v1/accounts/[^/]+\z}, \&_has_bad_name ],
    [ list   => qr{\AGET /v1/accounts\z},         \&_has_bad_limit ],
);

# What a backend may do to a path, in this order.  It may skip any step.
my @STEPS = (
    sub ($path) { $path =~ s/#.*//sr },
    sub ($path) { $path =~ tr{\\}{/}r },
    \&_drop_host,
    sub ($path) { $path =~ s{;[^/]*}{}gr },
    \&_resolve,
    \&_decode,
    sub ($path) { $path =~ s{/+}{/}gr },
    \&_resolve,
);

# The operations that a message of Test::Deployments::Tap's could call with bad
# input.  With `no_hosts`, the backend does not take //x for a host.
sub bad_calls ($message, %options) {
    my @steps = grep { !$options{no_hosts} || $_ != \&_drop_host } @STEPS;
    my @calls;

    for my $request (_requests($message)) {
        my @routes = _routes($request, @steps);

        for my $operation (@OPERATIONS) {
            my ($name, $pattern, $is_bad) = @{$operation};

            next if !any { $_ =~ $pattern } @routes;
            push @calls, $name if $is_bad->($request);
        }
    }

    return @calls;
}

# A list of { method, paths, query, headers, body }.  Header names are written
# as in CGI, where "-" and "_" are the same.
sub _requests ($message) {
    return _http_requests($message->{bytes}) if defined $message->{bytes};

    my %params = %{ $message->{params} };
    my ($path) = split /[?]/, $params{REQUEST_URI};

    # nginx has decoded these two, so they are escaped to be decoded only once.
    my @decoded = map { s/([%#])/sprintf '%%%02X', ord $1/ger }
        grep { defined } @params{qw(DOCUMENT_URI PATH_INFO)};

    return {
        method  => $params{REQUEST_METHOD},
        paths   => [ $path, @decoded ],
        query   => $params{QUERY_STRING},
        headers => { map { s/^HTTP_//r => $params{$_} } keys %params },
        body    => $message->{body},
    };
}

# A line may end in a bare LF, any white space ends the target, the version may
# be missing, and a line that is no header is skipped.
sub _http_requests ($bytes) {
    my @requests;

    while ($bytes =~ s/\A\s*(.+?)\r?\n\r?\n//s) {
        my ($line,   @fields) = split /\r?\n/, $1;
        my ($method, $target) = split q{ },    $line;
        my ($path,   $query)  = split /[?]/,   $target // q{/}, 2;
        my %headers;

        for my $field (@fields) {
            my ($name, $value) = $field =~ /^([\w-]+):\s*(.*)/ or next;
            $headers{ uc $name =~ tr/-/_/r } //= $value;
        }

        push @requests,
            {
            method  => $method,
            paths   => [$path],
            query   => $query // q{},
            headers => \%headers,
            body    => substr($bytes, 0, $headers{CONTENT_LENGTH} // 0, q{}),
            };
    }

    return @requests;
}

# Each "METHOD /path" that the request could be taken for.
sub _routes ($request, @steps) {
    my @paths   = @{ $request->{paths} };
    my @methods = grep { defined } $request->{method},
        _form_values($request->{query}, '_method'),
        @{ $request->{headers} }
        {qw(X_HTTP_METHOD_OVERRIDE X_HTTP_METHOD X_METHOD_OVERRIDE)};

    for my $step (@steps) {
        @paths = uniq @paths, map { $step->($_) } @paths;
    }

    my @routes;

    for my $method (@methods) {
        push @routes, map { uc($method) . q{ } . lc s{/+\z}{}r } @paths;
    }

    return @routes;
}

sub _drop_host ($path) {
    return $path =~ s{\A(?:https?:)?//[^/]*}{}ir;
}

sub _decode ($text) {
    return $text =~ s/%([[:xdigit:]]{2})/chr hex $1/ger;
}

sub _resolve ($path) {
    my @kept;

    for my $segment (split m{/}, $path =~ s{\A/}{}r) {
        if ($segment eq q{..}) {
            pop @kept;
        }
        elsif ($segment ne q{.}) {
            push @kept, $segment;
        }
    }

    return q{/} . join q{/}, @kept;
}

sub _form_values ($form, $name) {
    return map { _decode($_->value) }
        grep { _decode($_->key) eq $name } pairs $form =~ /([^&=]*)=([^&]*)/g;
}

sub _has_bad_limit ($request) {
    return any { !/\A\d\d?\z/ } _form_values($request->{query}, 'limit');
}

# The body is read as JSON in the charset that it names, and as a form if it is
# labelled as one.
sub _has_bad_name ($request) {
    my $type = $request->{headers}{CONTENT_TYPE} // q{};
    my @names;

    for my $charset ('UTF-8', $type =~ /charset\s*=\s*"?([\w-]+)/gi) {
        my $encoding = find_encoding($charset) or next;
        my $text     = $encoding->decode(my $copy = $request->{body});
        my $object   = eval { from_json($text) } or next;

        push @names, $object->{name} // ();
    }

    push @names, _form_values($request->{body}, 'name')
        if $type =~ /x-www-form-urlencoded/i;

    return any { !/\A[a-z]+\z/ } @names;
}

1;
