package Test::Prometheus;

# A Prometheus on loopback that scrapes some ports each second, as the job
# "gateways".

use v5.36;

use Carp qw(croak);
use File::Temp;
use HTTP::Tiny;

use Test::Gateway::Util qw(
    free_port from_json reap slurp spawn spew to_json wait_until
);

sub new ($class, @ports) {
    my $self = bless {
        dir   => File::Temp->newdir,
        port  => free_port(),
        owner => $$,
        http  => HTTP::Tiny->new(no_proxy => '127.0.0.1'),
    }, $class;

    my $job = {
        job_name        => 'gateways',
        scrape_interval => '1s',
        static_configs  => [ { targets => [ map { "127.0.0.1:$_" } @ports ] } ],
    };

    # JSON is YAML too.
    spew("$self->{dir}/config", to_json({ scrape_configs => [$job] }));

    $self->{pid} = spawn(
        "$self->{dir}/log",
        'prometheus',
        "--config.file=$self->{dir}/config",
        "--storage.tsdb.path=$self->{dir}/data",
        "--web.listen-address=127.0.0.1:$self->{port}"
    );

    wait_until(sub { $self->{http}->get($self->_url('-/ready'))->{success} })
        or croak "Prometheus did not start:\n", slurp("$self->{dir}/log");

    return $self;
}

# An instant query's values, each under its labels' values in the alphabetical
# order of their names: { 'alpaca address.po-box' => 3 }.
sub query ($self, $query) {
    my $response = $self->{http}
        ->post_form($self->_url('api/v1/query'), { query => $query });

    croak "$query: $response->{content}" if !$response->{success};

    my %values;

    for my $series (@{ from_json($response->{content})->{data}{result} }) {
        my $labels = $series->{metric};

        $values{"@{$labels}{ sort keys %{$labels} }"} = $series->{value}[1];
    }

    return \%values;
}

sub DESTROY ($self) {
    local $? = 0;
    return if $$ != $self->{owner} || !$self->{pid};

    kill TERM => $self->{pid};
    reap($self->{pid});

    return;
}

sub _url ($self, $path) {
    return "http://127.0.0.1:$self->{port}/$path";
}

1;
