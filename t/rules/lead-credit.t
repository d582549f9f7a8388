# Lead's rules on credit, its report and SCRA.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack lead
send credit

passes
    as it is
    no details.credit.report
    details.credit.is_secured, details.credit.is_mla = true | false
    details.credit.available_credit, details.credit.limit = 0
    details.credit.available_credit, details.credit.max_limit = 9007199254740993
    details.credit.currency in EUR JPY ZWG XCG
refuses application.required
says application_id is required for credit_with_underwriting capability
    no application_id
    application_id = null;
        capabilities = ["deposit", "credit_with_underwriting"]
refuses credit.required
says missing parameter details.credit, which is required for
        credit_with_underwriting capability
    no details.credit
    details.credit = null
refuses details.required, credit.required details.credit
    no details
refuses credit.field-required
says missing parameter FIELD, which is required for credit capabilities
    no details.credit.is_secured, details.credit.is_mla,
        details.credit.currency, details.credit.underwriting_grade,
        details.credit.available_credit, details.credit.limit,
        details.credit.max_limit
    details.credit.limit = null
refuses credit.currency
says missing parameter currency, which is required for credit capabilities
    details.credit.currency = "usd" | "US" | "QQQ" | "DEM" | ""
refuses schema.type
    details.credit.is_secured, details.credit.is_mla = "false" | 0
    details.credit.available_credit, details.credit.limit,
        details.credit.max_limit = "100" | 100.5
    details.credit.currency, details.credit.underwriting_grade,
        details.credit.report, details.credit.scra = 840

# Only credit_with_underwriting needs them.
passes
    capabilities = ["deposit"] | ["credit_without_underwriting"];
        no application_id; details.credit = null | {} | {"limit": 1}

passes
    details.credit.report.score = 300 | 850
    details.credit.report.source in equifax experian transunion
    details.credit.report.pulled_at = "2026-01-12T08:05:00.5-08:00"
warns report.score-low
    details.credit.report.score = 299 | 0
refuses report.score
says CreditScore is required with credit_pulled_at and credit_report_source,
        maximum value is 850
    no details.credit.report.score
    details.credit.report.score = 851 | 742.5 | "742" | null
refuses report.pulled-at
says CreditPulledAt is required with credit_score and credit_report_source,
        must be valid ISO8601 datetime
    no details.credit.report.pulled_at
    details.credit.report.pulled_at = "2026-01-12" | "" | 1768233900
refuses report.source
says CreditReportSource is required with credit_score and credit_pulled_at,
        must be one of: equifax, experian, transunion
    no details.credit.report.source
    details.credit.report.source = "Experian" | "innovis" | 1
refuses report.score details.credit.report.score,
        report.pulled-at details.credit.report.pulled_at,
        report.source details.credit.report.source
    details.credit.report = {}

passes
    details.credit.scra.start_date = "2024-02-29" | "<tomorrow>"
refuses scra.start-date details.credit.scra.start_date
says scra start_date is required when scra object is provided
    details.credit.scra = {} | {"start_date": null} | {"end_date": "2027-01-01"}
refuses date.format
    details.credit.scra.start_date in 2025-02-29 2026-01-15T09:41:07Z
