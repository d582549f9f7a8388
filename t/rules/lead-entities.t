# Lead's rules on the entities and the application of a new account.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

store entity entity_trader {"type": "sole_prop",
        "role_details": [{"name": "account_holder", "status": "active"}]}
store entity entity_signer {"type": "individual",
        "role_details": [{"name": "authorized_signer", "status": "active"}]}
store entity entity_user {"type": "individual",
        "role_details": [{"name": "authorized_user", "status": "active"}]}
store entity entity_lapsed {"type": "individual", "role_details": [
        {"name": "account_holder", "status": "inactive"},
        {"name": "authorized_signer", "status": "pending"},
        {"name": "authorized_user", "status": "inactive"},
        {"name": "guarantor", "status": "active"}]}
store entity entity_roleless {"type": "individual"}
store application application_declined {"status": "declined", "entities": {
        "account_holder_type": "consumer", "account_holders": ["entity_user"]}}
store application application_couple {"status": "approved", "entities": {
        "account_holder_type": "consumer",
        "account_holders": ["entity_ines", "entity_tomas"]}}

pack lead
lookups entity application
send deposit

passes
    as it is
    entities.account_holders = ["entity_ines", "entity_tomas", "entity_ines"]
    entities.authorized_signers = ["entity_signer"] | []
    entities.authorized_users = ["entity_user", "entity_ines"] | []
    entities.account_holders = ["entity_bakery"] | ["entity_trader", "entity_bakery"];
        entities.authorized_signers = ["entity_signer"]

# The numbers count distinct ids.
refuses entities.not-found
says expected 2 account holder entities but only 1 resolved successfully; one
        or more entity IDs were not found
    entities.account_holders = ["entity_ines", "nobody"] |
        ["nobody", "entity_ines", "nobody", "entity_ines"] |
        ["entity_ines", "no such/id"] | ["entity_ines", ""]
refuses entities.not-found
says expected 3 authorized signer entities but only 1 resolved successfully; one
        or more entity IDs were not found
    entities.authorized_signers = ["entity_signer", "nobody", "no_one"]
refuses entities.not-found
says expected 1 authorized user entities but only 0 resolved successfully; one
        or more entity IDs were not found
    entities.authorized_users = ["nobody"]

refuses entities.mixed
says account holders contain mixed entity types; all must be individuals
        (consumer) or all must be businesses/sole proprietors (commercial)
    entities.account_holders = ["entity_ines", "entity_bakery"] |
        ["entity_trader", "entity_ines"]
refuses entities.signer-required entities.authorized_signers
says Commercial account must have at least one authorized signer
    entities.account_holders = ["entity_bakery"] | ["entity_trader"]
    entities.account_holders = ["entity_trader"];
        entities.authorized_signers = [] | null
refuses entities.role
says One or more entities have incorrect role assignments
    entities.account_holders, entities.authorized_signers,
        entities.authorized_users = ["entity_ines", "entity_lapsed"] | ["entity_roleless"]
    entities.account_holders, entities.authorized_users = ["entity_signer"]
    entities.authorized_signers = ["entity_user"] | ["entity_trader"]

# On one parameter, the first rule that fails is the one reported.
refuses entities.not-found
    entities.account_holders = ["entity_lapsed", "entity_trader", "nobody"]
refuses entities.mixed
    entities.account_holders = ["entity_lapsed", "entity_trader"]

# A failure that no state can change is reported alone.
refuses documents.required
    no documents; entities.account_holders = ["nobody"]

given application_id = "application_couple"
passes
    entities.account_holders = ["entity_tomas", "entity_ines"] |
        ["entity_ines", "entity_tomas", "entity_ines"];
        entities.authorized_signers = [] | null
refuses application.holder-type application_id
says Account holder type does not match the linked application
    application_id = "application_bakery"
    entities.account_holders = ["entity_trader"];
        entities.authorized_signers = ["entity_signer"]
refuses application.entities application_id
    as it is
    entities.account_holders = ["entity_ines", "entity_tomas"];
        entities.authorized_signers = ["entity_signer"]

send credit
passes
    as it is
    entities.authorized_signers = ["entity_tomas", "entity_ines"]
    entities.authorized_users = ["entity_user"]
refuses application.not-found
says The referenced application was not found
    application_id = "application_nothing" | "no such/id" | ""
refuses application.not-approved
says application_id is not linked to an approved application
    application_id = "application_declined"
refuses application.entities application_id
says Account Holders and Authorized Signers must match between the application
        and account on account creation. These may be changed via PATCH requests
        over the Account's lifecycle.
    entities.account_holders = ["entity_trader"] | ["entity_bakery", "entity_trader"]
    entities.authorized_signers = ["entity_ines"] |
        ["entity_ines", "entity_tomas", "entity_signer"]

# Each look-up turns on its own rules and no others.
lookups entity
passes
    application_id = "application_nothing"
lookups application
passes
    application_id = "application_couple"; no entities.authorized_signers;
        entities.account_holders = ["entity_ines", "entity_tomas"]
refuses application.entities application_id
    entities.account_holders = ["nobody"]
