package Test::Gateway::Samples;

# The bodies in examples/, and the stored objects that they refer to.

use v5.36;

use Exporter qw(import);
use JSON::PP ();

use Test::Gateway::Client qw(request);
use Test::Gateway::Util   qw(from_json project slurp);

our @EXPORT_OK = qw(
    sample sample_text edit with_scan lead_request individual stored
    lookup_directives held_by
);

# An example as its file has it.
sub sample_text ($name) {
    return slurp(project("examples/$name.json"));
}

# An example, decoded and edited.
sub sample ($name, @changes) {
    return edit(from_json(sample_text($name)), @changes);
}

# edit($body, 'agreements.0.agreement' => 'x', 'contact.city' => undef) sets
# the first and deletes the second.  \'null' sets a null.
sub edit ($body, @changes) {
    while (my ($path, $value) = splice @changes, 0, 2) {
        my ($slot, $parent, $key) = \$body;

        for my $step (split /[.]/, $path) {
            ($parent, $key) = (${$slot} //= {}, $step);
            $slot
                = ref $parent eq 'ARRAY' ? \$parent->[$key] : \$parent->{$key};
        }

        ${$slot}
            = ref $value eq 'SCALAR' && ${$value} eq 'null' ? undef : $value;
        next if defined $value;

        ref $parent eq 'ARRAY'
            ? splice @{$parent}, $key, 1
            : delete $parent->{$key};
    }

    return $body;
}

# An Alpaca example's text with a scan of about this size ahead of all else.
sub with_scan ($name, $size) {
    my $scan = '/9j/4AAQ' . 'c2Nh' x ($size / 4 - 2);

    return
          qq({"documents":[{"document_type":"identity_verification",)
        . qq("mime_type":"image/jpeg","content":"$scan"}],)
        . substr sample_text($name), 1;
}

# A request with the headers that Lead needs, and a token that may write.
sub lead_request ($line, $body = undef, %headers) {
    return request(
        $line, $body,
        'Idempotency-Key' => 'key-1',
        Authorization     => 'Bearer writer',
        %headers
    );
}

# A request for a deposit account with these holders.
sub held_by (@ids) {
    return lead_request('POST /v0/accounts',
        sample('lead-deposit', 'entities.account_holders' => \@ids));
}

sub _entity ($type, @roles) {
    return {
        type         => $type,
        role_details => [ map { { name => $_, status => 'active' } } @roles ],
    };
}

# A stored person who may take any role.
sub individual () {
    return _entity('individual',
        qw(account_holder authorized_signer authorized_user));
}

# A backend's state in which the Lead examples pass.
sub stored (@changes) {
    my $state = {
        entity => {
            entity_ines   => individual(),
            entity_tomas  => individual(),
            entity_bakery => _entity('business', 'account_holder'),
        },
        application => {
            application_bakery => {
                status   => 'approved',
                entities => {
                    account_holder_type => 'commercial',
                    account_holders     => ['entity_bakery'],
                    authorized_signers  => [qw(entity_ines entity_tomas)],
                },
            },
        },
        account => {
            account_open   => sample('lead-deposit',      status => 'active'),
            account_closed => sample('lead-deposit',      status => 'closed'),
            'alpaca-1'     => sample('alpaca-individual', status => 'ACTIVE'),
        },
        token => {
            writer =>
                { active => JSON::PP::true, scope => 'account/read_write' },
            reader => { active => JSON::PP::true, scope => 'account/read' },
        },
    };

    return edit($state, @changes);
}

# The directives that send these look-ups to the test backend.
sub lookup_directives (@names) {
    return join q{}, map {
        "account_validate_lookup $_ /_lookup/$_" . ($_ eq 'token' ? ';' : '/;')
    } @names;
}

1;
