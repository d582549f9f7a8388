# Alpaca's list of accounts, and the operations that pass untouched.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca alpaca-2021
send GET /v1/accounts

passes
    as it is
    ?sort in asc desc
    ?created_after, ?created_before in 2026-01-15 2026-01-15T09:41:07.52Z
        2026-01-15T09%3A41%3A07%2B02%3A00
    ?status in SUBMITTED ACTION_REQUIRED APPROVAL_PENDING APPROVED REJECTED
        ACTIVE DISABLED ACCOUNT_CLOSED
    ?status = "ACTIVE"; ?status = "REJECTED"
    ?sort, ?status, ?created_after = ""
    ?query, ?page = "ines%20okafor,contact"
refuses list.sort
says sort must be one of: asc, desc
    ?sort in ASC newest
refuses date.format
    ?created_after, ?created_before in yesterday 2026-02-30 2026-01-15T09:41

pack alpaca
passes
    ?status in INACTIVE ONBOARDING EDITED SUBMISSION_FAILED ACCOUNT_UPDATED
        PAPER_ONLY
    ?entities in contact identity,trading_configurations documents%2Cagreements
warns list.entities entities[1]
    ?entities = "contact,positions"
warns list.status status[0]
    ?status in DORMANT active
warns list.status status[1]
    ?status = "ACTIVE"; ?status = "DORMANT"

pack alpaca-2021
refuses list.status status[0]
    ?status in ONBOARDING active

pack alpaca alpaca-2021
send POST /v1/accounts/a1/actions/close
passes
    path in /v1/accounts/a1/actions/close /v1/accounts/a1/actions/reopen
        /v1/accounts/a1/transfers; body = not JSON
    as it is
send DELETE /v1/accounts/a1
passes
    as it is
send GET /v1/accounts/a1
passes
    ?sort = "newest"; path in /v1/accounts/a1 /v1/accounts/a1/cip
        /v1/accounts/activities /v1/trading/accounts/a1/account
