package Test::Gateway::Suite;

# Runs a file's blocks with Test::Nginx::Socket, or with Test::Gateway::Runner
# where that is missing, in front of a recording backend.  t/README.md lists
# the sections.

use v5.36;

use Carp     qw(croak);
use Exporter qw(import);
use File::Temp;
use List::Util qw(any);
use Test::More;

use Test::Gateway;
use Test::Gateway::Backend;
use Test::Gateway::Reply;
use Test::Gateway::Samples qw(sample_text stored);
use Test::Gateway::Util
    qw(free_port modules nginx_binary patience project sanitized);

our @EXPORT_OK = qw(run_tests good bad);

my @PER_REQUEST = qw(
    error_code response_body response_body_like response_headers errors
);

my %KNOWN = map { $_ => 1 } @PER_REQUEST, qw(
    config http_config user_files request more_headers raw_request
    pipelined_requests error_log no_error_log must_die passes backend_saw ONLY
);

# A request with an application that Alpaca accepts.
sub good ($line = 'POST /v1/accounts') {
    return "$line\n" . sample_text('alpaca-individual');
}

# A request with a P.O. Box and a bad SSN.
sub bad ($line = 'POST /v1/accounts') {
    return "$line\n" . sample_text('alpaca-refused');
}

sub run_tests () {
    my $backend = Test::Gateway::Backend->new(state => stored());

    local $ENV{TEST_NGINX_PACKS} = project('t/packs');

    my $runner = _real_runner() // _own_runner();
    note("run by $runner");

    # Without a plan, Test::Base would compare each block's sections itself.
    plan('no_plan');

    $runner->can('add_block_preprocessor')
        ->(sub ($block) { _prepare($block, $backend) });
    $runner->can('add_response_body_check')->(\&_check_errors);
    $runner->can('add_test_cleanup_handler')
        ->(sub ($block) { _check_backend($block, $backend) });
    $runner->can('run_tests')->();

    is(scalar(my @late = $backend->requests), 0, 'no request came late');

    return done_testing();
}

sub _own_runner () {
    require Test::Gateway::Runner;

    return 'Test::Gateway::Runner';
}

# Test::Nginx overlooks a sanitizer's report, so it is not used with one.
sub _real_runner () {
    return if sanitized() || !any { -f "$_/Test/Nginx/Socket.pm" } @INC;

    my $port = free_port();

    state $dir = File::Temp::tempdir(CLEANUP => 1);

    local $ENV{TEST_NGINX_SERVER_PORT}  = "127.0.0.1:$port";
    local $ENV{TEST_NGINX_CLIENT_PORT}  = $port;
    local $ENV{TEST_NGINX_SERVROOT}     = "$dir/servroot";
    local $ENV{TEST_NGINX_BINARY}       = nginx_binary();
    local $ENV{TEST_NGINX_LOAD_MODULES} = join q{ }, modules();
    local $ENV{TEST_NGINX_TIMEOUT}      = patience();
    local $ENV{TEST_NGINX_LOG_LEVEL}    = $ENV{TEST_NGINX_LOG_LEVEL} // 'info';

    require Test::Nginx::Socket;

    Test::Nginx::Socket::no_shuffle();
    Test::Nginx::Socket::no_root_location();

    return 'Test::Nginx::Socket';
}

sub _requests ($block) {
    my $requests = $block->pipelined_requests // $block->request;

    return ref $requests ? @{$requests} : $requests // ();
}

sub _prepare ($block, $backend) {
    my @unknown = grep { !$KNOWN{$_} } @{ $block->_section_order };
    croak $block->name . ": unknown section @unknown" if @unknown;

    $block->set_value(more_headers => 'Content-Type: application/json')
        if !defined $block->more_headers;

    # Test::Nginx wants an expectation for each request of a list.
    my $count = () = _requests($block);

    for my $section (@PER_REQUEST) {
        my $value = $block->$section // next;

        if (ref $value ne 'ARRAY') {
            $block->set_value($section => [ ($value) x ($count || 1) ]);
        }
        elsif (@{$value} != $count) {
            croak $block->name . ": $section needs $count entries";
        }
    }

    if (defined $block->must_die) {
        my $log = $block->error_log;

        $block->set_value(suppress_stderr => 1);
        $block->set_value(
            error_log => [ '[emerg]', ref $log ? $log : split /\n/, $log ]);
    }

    return if !defined $block->config;

    $block->set_value(config => Test::Gateway::with_locations($block->config));
    $block->set_value(
        http_config => $backend->upstream . ($block->http_config // q{}));

    return;
}

sub _check_errors ($block, $body, $n, @) {
    my $expected = $block->errors // return;

    return is(
        Test::Gateway::Reply->new(body => $body)->summary,
        join(', ', split /\n/, $expected->[$n]),
        $block->name . " - request $n, errors"
    );
}

# Unless a block says otherwise, the backend must have seen nothing.
sub _check_backend ($block, $backend) {
    my @expected
        = defined $block->passes
        ? _requests($block)
        : @{ $block->backend_saw // [] };

    s/\A([^\n]*)\s*(.*?)\s*\z/$1\n$2/sa for @expected;

    return is_deeply([ map { "$_->{line}\n$_->{body}" } $backend->requests ],
        \@expected, $block->name . ' - what the backend saw');
}

1;
