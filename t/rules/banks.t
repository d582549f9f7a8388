# Alpaca's ACH relationships and recipient banks.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send POST /v1/accounts/a1/ach_relationships {"account_owner_name": "Ines",
        "bank_account_number": "4001x", "bank_account_type": "CHECKING",
        "bank_routing_number": "123456780"}
passes
    bank_account_type in CHECKING SAVINGS
    bank_routing_number in 011000015 021000021
    body = {"processor_token": "processor-1"}
warns ach.required
    no account_owner_name, bank_account_number, bank_account_type,
        bank_routing_number
warns ach.account-type
    bank_account_type = "checking"
warns ach.routing-number
    bank_routing_number in 123456781 213456780 12345678 1234-56780 1234567800
warns ach.request
    bank_account_number, bank_routing_number = 123456780

send POST /v1/accounts/a1/recipient_banks {"name": "Example Bank",
        "account_number": "4001", "bank_code_type": "BIC",
        "bank_code": "EXMPGB2L"}
passes
    bank_code in EXMPGB2LXXX 1X2PGB22
    bank_code_type = "ABA"; bank_code = "123456780"
warns bank.required
    no name, account_number, bank_code_type, bank_code
warns bank.code-type
    bank_code_type = "SWIFT"
warns bank.code bank_code
    bank_code in exmpgb2l EXMPGB2 EXMPGB2LX EXMP1B2L EXMPG12L 123456780
    bank_code_type = "ABA"
warns bank.request
    name = 1
