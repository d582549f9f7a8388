# Alpaca's accounts for legal entities.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send company

passes
    as it is
    no identity.legal_name; identity.entity_name = "Larkspur"
    no identity.entity_type; identity.legal_entity_type = "any text"
    no identity.state_of_incorporation;
        identity.country_of_incorporation = "NZL"
    no contact.postal_code
    contact.city = "<c*51>" | "<c*100>"
refuses city.length
says city must not be longer than 100
    contact.city = "<c*101>"
refuses entity.name
    no identity.legal_name
refuses entity.type
    no identity.entity_type
refuses entity.required
    no identity.country_of_incorporation, identity.date_of_incorporation,
        identity.funding_source, identity.type_of_business
refuses entity.state
    no identity.state_of_incorporation
refuses entity.country
    no contact.country
refuses tax-id.required
    no identity.tax_id; no identity.tax_id_type
refuses country.code
    identity.country_of_incorporation in US usa
refuses date.format
    identity.date_of_incorporation in 2019-04-31 2019
refuses identity.funding-source
says funding_source must be one of: employment_income, investments, inheritance,
        business_income, savings, family, other
    identity.funding_source, identity.funding_source[0] in grants SAVINGS

# "other", in any case, needs its explanation.
refuses entity.other-text identity.legal_entity_type_other_free_text
    identity.entity_type, identity.legal_entity_type in other OTHER
refuses entity.other-text identity.type_of_business_other_free_text
    identity.type_of_business in other Other
refuses entity.other-text identity.funding_source_other_free_text
    identity.funding_source = "other" | ["savings", "OTHER"]
passes
    identity.entity_type, identity.legal_entity_type = "Other";
        identity.legal_entity_type_other_free_text = "co-operative"
    identity.type_of_business = "other";
        identity.type_of_business_other_free_text = "milling"
    identity.funding_source = "other" | ["savings", "OTHER"];
        identity.funding_source_other_free_text = "grants"
    identity.type_of_business = "other goods"

passes
    identity.percentage_ownership in 0 100 100.0 11.25 0.001
refuses entity.ownership
    identity.percentage_ownership in 100.1 101 -0.01 25% half
refuses entity.ownership
says percentage_ownership must not be longer than 5
    identity.percentage_ownership in 11.255 100.00
refuses schema.type
    identity.percentage_ownership, identity.legal_name, identity.entity_type = 5

# Any one of these makes a request an entity's.
send person
given identity.type_of_business = "bakery"
passes
    as it is
    identity.party_type = "natural_person"
refuses entity.type identity.entity_type,
        entity.required identity.country_of_incorporation,
        entity.required identity.date_of_incorporation
    identity.legal_name, identity.entity_name = "Larkspur"
refuses entity.name identity.legal_name,
        entity.required identity.country_of_incorporation,
        entity.required identity.date_of_incorporation
    identity.entity_type, identity.legal_entity_type = "llc"
refuses entity.name identity.legal_name, entity.type identity.entity_type,
        entity.required identity.date_of_incorporation
    identity.country_of_incorporation = "NZL"
refuses entity.name identity.legal_name, entity.type identity.entity_type,
        entity.required identity.country_of_incorporation
    identity.date_of_incorporation = "2019-04-01"
refuses entity.name identity.legal_name, entity.type identity.entity_type,
        entity.required identity.country_of_incorporation,
        entity.required identity.date_of_incorporation
    identity.party_type = "legal_entity"
