package Test::Gateway::Reply;

# A response, and the errors in it whichever envelope they come in.

use v5.36;

use Test::Gateway::Util qw(from_json);

# Status 0 stands for a connection that ended with no whole response.
sub new ($class, %fields) {
    return bless { status => 0, headers => {}, body => q{}, %fields }, $class;
}

sub status ($self) {
    return $self->{status};
}

sub header ($self, $name) {
    return $self->{headers}{ lc $name };
}

sub body ($self) {
    return $self->{body};
}

# The body's JSON object, or an empty one.
sub json ($self) {
    $self->{json} //= eval { from_json($self->{body}) };

    return ref $self->{json} eq 'HASH' ? $self->{json} : {};
}

# A list of { rule, field, message }.
sub errors ($self) {
    my $json = $self->json;

    return map {
        {
            rule    => $_->{rule},
            field   => $_->{field}   // $_->{parameter} // q{},
            message => $_->{message} // $_->{reason},
        }
    } @{ $json->{errors} // $json->{invalid_parameters} // [] };
}

# The errors on one line, as in the log: "rule field, rule field".
sub summary ($self) {
    return join ', ',
        map { join q{ }, $_->{rule}, $_->{field} || () } $self->errors;
}

1;
