# What each type of Alpaca account needs when it is opened.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send ira
passes
    account_sub_type in traditional roth
    enabled_assets = ["us_equity"] | ["us_option", "us_equity"] | []
warns ira.sub-type
    no account_sub_type
    account_sub_type = "sep" | 1
warns ira.assets
    enabled_assets = ["us_equity", "crypto"] | ["us_option"]
warns beneficiary.ira-only beneficiaries
    account_type = "trading" | null

send person
warns account.entity-required entity_id
    account_type = "donor_advised"
warns address.state-required contact.state
    no contact.state; identity.country_of_tax_residence = "NZL"

send {"entity_id": "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685"}
warns account.entity-only entity_id
    as it is
    account_type = "trading"
warns account.owner-id
    entity_id = "7b1c"; account_type = "donor_advised"

send {"primary_account_holder_id": "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685"}
passes
    account_type = "ira"; account_sub_type = "roth"
warns account.owner-id
    primary_account_holder_id = "7b1c"
warns account.holder-type primary_account_holder_id
    account_type = "donor_advised";
        entity_id = "0b6f3c1e-52a7-4d98-b3e4-7c10a9d2f685"
