package Test::Rules::Bodies;

# The valid bodies that the cases in t/rules/ start from.

use v5.36;

use Carp     qw(croak);
use Exporter qw(import);
use Storable qw(dclone);

use Test::Gateway::Samples qw(sample);

our @EXPORT_OK = qw(body_named);

my %SCAN = (
    document_type => 'identity_verification',
    mime_type     => 'image/png',
    content       => 'iVBORw0KGgo=',
);

my %W8BEN = (
    document_type => 'w8ben',
    content_data  => {
        full_name                    => 'Noor Haddad',
        signer_full_name             => 'Noor Haddad',
        country_citizen              => 'New Zealand',
        date_of_birth                => '1979-03-30',
        foreign_tax_id               => '49 091 850',
        permanent_address_street     => '7 Kowhai Lane',
        permanent_address_city_state => 'Nelson, Tasman',
        permanent_address_country    => 'New Zealand',
        date                         => '2026-01-15',
        timestamp                    => '2026-01-15T09:41:07Z',
        ip_address                   => '203.0.113.24',
        revision                     => '10-2021',
    },
);

my %MINOR = (
    given_name               => 'Ada',
    family_name              => 'Okafor',
    email                    => 'ada.okafor@example.com',
    date_of_birth            => '2017-06-02',
    tax_id                   => '543-81-2906',
    tax_id_type              => 'USA_SSN',
    country_of_citizenship   => 'USA',
    country_of_birth         => 'USA',
    country_of_tax_residence => 'USA',
    state                    => 'OR',
);

my %COMPANY = (
    legal_name               => 'Larkspur Bakery LLC',
    entity_type              => 'llc',
    type_of_business         => 'bakery',
    country_of_incorporation => 'USA',
    state_of_incorporation   => 'OR',
    date_of_incorporation    => '2019-04-01',
    funding_source           => ['business_income'],
    tax_id                   => '93-4172056',
    tax_id_type              => 'USA_EIN',
);

my %HEIR = (
    given_name    => 'Tomas',
    family_name   => 'Okafor',
    date_of_birth => '1989-11-05',
    share_pct     => '100',
    tax_id        => '543-81-2906',
    tax_id_type   => 'USA_SSN',
    type          => 'primary',
    relationship  => 'spouse',
);

my %NOTICE = (
    delivered_at    => '2026-02-03T10:00:00Z',
    reason          => 'Missed payments',
    delivery_method => 'email',
);

sub _person (@changes) {
    return sample('alpaca-individual', @changes);
}

my %BODIES = (
    person => _person(),
    abroad => _person(
        'contact.country'                   => 'NZL',
        'contact.state'                     => undef,
        'contact.postal_code'               => undef,
        'identity.country_of_tax_residence' => 'NZL',
        'identity.tax_id'                   => '49-091-850',
        'identity.tax_id_type'              => 'NZL_IRD',
    ),
    custodial => _person(
        account_type            => 'custodial',
        minor_identity          => \%MINOR,
        'agreements.0.revision' => '21.03.2024',
    ),
    company => _person(identity => \%COMPANY, disclosures => undef),
    ira     => _person(
        account_type     => 'ira',
        account_sub_type => 'roth',
        beneficiaries    => [ \%HEIR ],
    ),
    scanned => _person(documents    => [ \%SCAN ]),
    scans   => [ \%SCAN ],
    w8ben   => [ \%W8BEN ],
    deposit => sample('lead-deposit'),
    credit  => sample('lead-credit'),
    noticed =>
        sample('lead-deposit', 'details.adverse_action_notice' => \%NOTICE),
);

# A copy of a body.  "valid" is one that opens an account under the given pack.
sub body_named ($name, $pack) {
    $name = $pack eq 'lead' ? 'deposit' : 'scanned' if $name eq 'valid';

    return dclone($BODIES{$name} // croak "no body is named $name");
}

1;
