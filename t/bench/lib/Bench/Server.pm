package Bench::Server;

# One nginx process on one CPU, stopped when the object goes: the backend, or
# a gateway that proxies to it.

use v5.36;

use File::Temp ();
use HTTP::Tiny;

use Test::Gateway::Util
    qw(free_port modules nginx_binary project slurp spawn spew wait_until);

my $MODULES = '/usr/lib/nginx/modules';
my $SOURCE  = project('t/bench');
my $PROXY   = 'proxy_pass http://backend;';

my @LUA = map { "$MODULES/$_.so" } qw(ndk_http_module ngx_http_lua_module);

# For the backend alone: it shares a CPU with the load, and has no time for the
# page faults that come of glibc giving freed memory back.
my $KEEP_HEAP = join q{:}, 'glibc.malloc.trim_threshold=1073741824',
    'glibc.malloc.mmap_threshold=33554432';

# All that differs between the gateways.
my %CONTENDER = (
    plain  => { server => "location / { $PROXY }" },
    module => {
        modules => [ modules() ],
        server  => "location / { account_validate alpaca; $PROXY }"
    },
    'no rules' => {
        modules => [ modules() ],
        server  =>
            qq{location / { account_validate "$SOURCE/no-rules.yaml"; $PROXY }}
    },
    lua => {
        modules => \@LUA,
        http    => qq{lua_package_path "$SOURCE/?.lua;;";},
        server  =>
            qq{location / { access_by_lua_block { require("decode")() } $PROXY }},
    },
    njs => {
        modules => ["$MODULES/ngx_http_js_module.so"],
        http    => qq{js_import peer from "$SOURCE/decode.js";},
        server  => 'location / { js_content peer.decode; }'
            . " location \@backend { $PROXY }",
    },
);

my @spare_ports;

# The backend shares a CPU with wrk, so it does as little as it can.  But it
# reads a body of over 9,999 bytes first: answered early, a gateway would stop
# sending and drop the connection.
sub backend ($class, %with) {
    return $class->_start(
        %with,
        modules  => \@LUA,
        tunables => $KEEP_HEAP,
        server   => <<~'END',
            location / {
                if ($http_content_length !~ ".....") {
                    return 200 '{"status":"SUBMITTED"}';
                }

                content_by_lua_block {
                    ngx.req.read_body()
                    ngx.print('{"status":"SUBMITTED"}')
                }
            }
            END
    );
}

# Takes cpu and backend (a Bench::Server).  With spooled, the body buffer has
# nginx's default size; otherwise any body but the largest stays in memory.
sub gateway ($class, $name, %with) {
    my $own      = $CONTENDER{$name} or die qq{unknown contender "$name"\n};
    my $upstream = "upstream backend { server 127.0.0.1:$with{backend}{port};"
        . ' keepalive 128; keepalive_requests 1000000; }';

    return $class->_start(%with, %{$own},
        http => join("\n", $upstream, $own->{http} // ()),);
}

sub url ($self) {
    return "http://127.0.0.1:$self->{port}/v1/accounts";
}

# Sends one request.  Returns the response's body if its status is $status.
sub expect ($self, $status, $body) {
    my $response = HTTP::Tiny->new(no_proxy => '127.0.0.1')->post(
        $self->url,
        {
            headers => { 'Content-Type' => 'application/json' },
            content => $body
        }
    );

    return $response->{content} if $response->{status} == $status;

    die "expected $status, got $response->{status}: $response->{content}\n";
}

# Microseconds on a CPU, user and system, from the scheduler's own clock.
sub cpu_time ($self) {
    my ($nanoseconds) = split q{ }, slurp("/proc/$self->{pid}/schedstat");

    return $nanoseconds / 1000;
}

# Resident bytes: now, and at their highest.
sub memory ($self) {
    my %kb = slurp("/proc/$self->{pid}/status") =~ /^(Vm\w+):\s+(\d+)/mg;

    return map { $_ * 1024 } @kb{qw(VmRSS VmHWM)};
}

sub forget_peak_memory ($self) {
    spew("/proc/$self->{pid}/clear_refs", '5');

    return;
}

# What has been logged since the last call.
sub take_log ($self) {
    my $log = slurp("$self->{dir}/error.log");

    spew("$self->{dir}/error.log", q{});

    return $log;
}

sub DESTROY ($self) {
    local $? = 0;

    kill TERM => $self->{pid};
    waitpid $self->{pid}, 0;
    push @spare_ports, $self->{port};

    return;
}

sub _start ($class, %with) {
    my $dir  = File::Temp->newdir;
    my $port = pop @spare_ports // free_port();

    my %value = (
        MODULES =>
            join("\n", map { qq{load_module "$_";} } @{ $with{modules} }),
        BUFFER => $with{spooled} ? '16k' : '16m',
        HTTP   => $with{http} // q{},
        SERVER => $with{server},
        PORT   => $port,
    );

    spew("$dir/nginx.conf",
        slurp("$SOURCE/nginx.conf.in") =~ s/@([A-Z]+)@/$value{$1}/gr);

    local $ENV{GLIBC_TUNABLES} = $with{tunables} // q{};

    my $pid = spawn(
        "$dir/error.log", 'taskset', '-c',   $with{cpu},
        nginx_binary(),   '-p',      "$dir", '-c',
        'nginx.conf'
    );
    my $self = bless { dir => $dir, port => $port, pid => $pid }, $class;

    # nginx writes this file once it listens.
    wait_until(sub { -e "$dir/nginx.pid" || -s "$dir/error.log" });
    -e "$dir/nginx.pid" or die 'nginx did not start: ', $self->take_log, "\n";

    return $self;
}

1;
