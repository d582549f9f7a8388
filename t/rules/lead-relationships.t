# Lead's changes of status, and the entities of an open account.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

store account account_inactive deposit; status = "inactive"
store entity entity_user {"type": "individual",
        "role_details": [{"name": "authorized_user", "status": "active"}]}
store entity entity_broken []

pack lead
lookups account entity token
send POST /v0/accounts/account_inactive/activate
passes
    as it is
warns status.transition status
    path in /v0/accounts/account_open/activate
        /v0/accounts/account_closed/activate
warns activate.request
    no header Idempotency-Key
    header Authorization = "Bearer reader" | "Bearer nobody"
warns activate.request id
    path in /v0/accounts/1/activate /v0/accounts/account_none/activate

send POST /v0/accounts/account_open/deactivate {"status_reason": "dormant"}
warns status.transition status
    path in /v0/accounts/account_inactive/deactivate
        /v0/accounts/account_closed/deactivate
    path = "/v0/accounts/account_closed/close"; status_reason = "paid_off"
passes
    path = "/v0/accounts/account_inactive/close"; status_reason = "paid_off"

send GET /v0/accounts
passes
    ?anything = "1"; header Authorization = "Bearer reader"
warns list.request
    no header Authorization

send GET /v0/accounts/account_open/entity_relationships
passes
    ?limit in 1 100
warns relationship.page-size
    ?limit in 0 101 ten
warns relationship.list-request id
    path = "/v0/accounts/1/entity_relationships"

send POST /v0/accounts/account_open/entity_relationships/batch
        {"entity_ids": ["entity_ines"], "relationship_type": "account_holder"}
passes
    relationship_type in account_holder authorized_signer authorized_user
    entity_ids = ["entity_user"] x 20; relationship_type = "authorized_user"
warns relationship.required
    no entity_ids, relationship_type
warns relationship.type
    relationship_type = "owner"
warns relationship.count
    entity_ids = ["entity_ines"] x 21
warns relationship.not-found
    entity_ids = ["entity_ines", "entity_nobody"]
warns relationship.role
    entity_ids = ["entity_ines", "entity_user"];
        relationship_type in account_holder authorized_signer
warns relationship.add-request
    entity_ids = 1
warns relationship.add-request -
    entity_ids = ["entity_broken"]

send DELETE /v0/accounts/account_open/entity_relationships/entity_ines
passes
    ?relationship_type = "authorized_user"; no header Idempotency-Key
warns relationship.required relationship_type
    as it is
warns relationship.type
    ?relationship_type = "owner"
warns relationship.remove-request id
    path = "/v0/accounts/account_none/entity_relationships/entity_ines";
        ?relationship_type = "authorized_user"

pack lead
lookups account entity
config account_validate_rule * enforce;
send POST /v0/accounts/account_open/activate
refuses status.transition status
says Account cannot be activated from current status.
code invalid_status_transition
    as it is
refuses 400 idempotency.required
code idempotency_error
    no header Idempotency-Key
refuses 404 account.not-found id
    path = "/v0/accounts/account_none/activate"

config account_validate_rule relationship.add-request enforce;
send POST /v0/accounts/account_open/entity_relationships/batch
        {"relationship_type": "account_holder"}
refuses limit.lookups -
    entity_ids = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10",
        "11", "12", "13", "14", "15", "16", "17", "18", "19", "20", "21",
        "22", "23", "24", "25", "26", "27", "28", "29", "30", "31", "32",
        "33", "34", "35", "36", "37", "38", "39", "40", "41", "42", "43",
        "44", "45", "46", "47", "48", "49", "50", "51", "52", "53", "54",
        "55", "56", "57", "58", "59", "60", "61", "62", "63"]
