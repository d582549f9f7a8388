# A mistake in a directive fails "nginx -t", which quotes it.

use v5.36;

use lib 't/lib';
use Test::Gateway::Suite qw(run_tests);

run_tests();

__DATA__

=== no pack
--- config
account_validate;
--- must_die
--- error_log
invalid number of arguments in "account_validate"
nginx.conf:

=== a pack that is neither built in nor a file
--- config
account_validate alpacca;
--- must_die
--- error_log
alpacca
nginx.conf:

=== an unknown parameter
--- config
account_validate alpaca prefx=/a;
--- must_die
--- error_log
"prefx=/a"
nginx.conf:

=== a prefix that is not a path
--- config
account_validate alpaca prefix=broker;
--- must_die
--- error_log
broker"
nginx.conf:

=== "off" beside a pack
--- config
account_validate alpaca;
account_validate off;
--- must_die
--- error_log
account_validate
nginx.conf:

=== a pack beside "off"
--- config
account_validate off;
account_validate alpaca;
--- must_die
--- error_log
account_validate
nginx.conf:

=== a rule that no pack has
--- config
account_validate alpaca;
account_validate_rule address.pobox off;
--- must_die
--- error_log
"address.pobox"
nginx.conf:

=== a wildcard that matches no rule
--- config
account_validate alpaca;
account_validate_rule adress.* off;
--- must_die
--- error_log
"adress.*"
nginx.conf:

=== a rule of a pack that is not in use
--- config
account_validate lead;
account_validate_rule address.po-box off;
--- must_die
--- error_log
"address.po-box"
nginx.conf:

=== an unknown level
--- config
account_validate alpaca;
account_validate_rule address.po-box error;
--- must_die
--- error_log
"error"
nginx.conf:

=== the level of a limit
--- config
account_validate alpaca;
account_validate_rule limit.depth off;
--- must_die
--- error_log
"limit.depth"
nginx.conf:

=== the level of a failed look-up
--- config
account_validate lead;
account_validate_rule lookup.failed warn;
--- must_die
--- error_log
"lookup.failed"
nginx.conf:

=== a dry run that is neither on, off nor a variable
--- config
account_validate_dry_run yes;
--- must_die
--- error_log
"yes"
nginx.conf:

=== a dry run by an unknown variable
--- config
account_validate_dry_run $nowhere;
--- must_die
--- error_log
unknown "nowhere" variable

=== two dry runs
--- config
account_validate_dry_run on;
account_validate_dry_run off;
--- must_die
--- error_log
"account_validate_dry_run" directive is duplicate
nginx.conf:

=== an unknown answer to unknown requests
--- config
account_validate_unknown drop;
--- must_die
--- error_log
"drop"
nginx.conf:

=== a size that is none
--- config
account_validate_max_body large;
--- must_die
--- error_log
"account_validate_max_body" directive invalid value
nginx.conf:

=== a limit of 2 GB
--- config
account_validate_max_body 2g;
--- must_die
--- error_log
must be more than 0 and less than 2048m

=== a path that is not one
--- config
account_validate_path v1/accounts;
--- must_die
--- error_log
invalid path "v1/accounts"

=== no time at all for look-ups
--- config
account_validate_lookup_timeout 0;
--- must_die
--- error_log
must be more than 0, or "off"

=== an unknown look-up
--- config
account_validate lead;
account_validate_lookup entities /_lookup/;
--- must_die
--- error_log
"entities"
nginx.conf:

=== a look-up whose URI is not a path
--- config
account_validate lead;
account_validate_lookup entity http://backend/;
--- must_die
--- error_log
"http://backend/"
nginx.conf:

=== a look-up given twice
--- config
account_validate lead;
account_validate_lookup entity /a/;
account_validate_lookup entity /b/;
--- must_die
--- error_log
duplicate
nginx.conf:

=== an unknown answer to failed look-ups
--- config
account_validate_lookup_failure retry;
--- must_die
--- error_log
"retry"
nginx.conf:

=== a reply outside a location
--- config
account_validate_reply;
--- must_die
--- error_log
"account_validate_reply" directive is not allowed here
nginx.conf:

=== metrics outside a location
--- config
account_validate_metrics;
--- must_die
--- error_log
"account_validate_metrics" directive is not allowed here
nginx.conf:

=== a reply where nothing is judged
--- config
location /check {
    account_validate_reply;
}
--- must_die
--- error_log
"account_validate_reply" has no "account_validate" in location "/check"
