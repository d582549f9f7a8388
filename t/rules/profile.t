# The investor's profile, and an Alpaca account's trading settings.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send person
passes
    risk_tolerance, identity.risk_tolerance in conservative moderate
        significant_risk
    liquidity_needs, identity.liquidity_needs in very_important important
        somewhat_important does_not_matter
    investment_objective, identity.investment_objective in generate_income
        preserve_wealth market_speculation growth
        balance_preserve_wealth_with_growth
    investment_time_horizon, identity.investment_time_horizon in 1_to_2_years
        less_than_1_year 3_to_5_years 6_to_10_years more_than_10_years
    identity.investment_experience_with_stocks,
        identity.investment_experience_with_options in none 1_to_5_years
        over_5_years
    identity.marital_status in SINGLE MARRIED DIVORCED WIDOWED
    identity.number_of_dependents = 0 | 12
    allow_instant_ach, drip.equities_dividend_reinvestments = true | false
    cash_interest.USD.apr_tier_name, fpsl.US.tier_id = "gold"
warns profile.risk-tolerance
    risk_tolerance, identity.risk_tolerance = "aggressive" | 5
warns profile.liquidity-needs
    liquidity_needs, identity.liquidity_needs = "low"
warns profile.objective
    investment_objective, identity.investment_objective = "income"
warns profile.time-horizon
    investment_time_horizon, identity.investment_time_horizon = "long"
warns profile.experience
    identity.investment_experience_with_stocks,
        identity.investment_experience_with_options = "limited"
warns profile.marital-status
    identity.marital_status = "married"
warns profile.dependents
    identity.number_of_dependents = -1 | 1.5 | "2"
warns feature.instant-ach
    allow_instant_ach = "true"
warns feature.drip
    drip, drip.equities_dividend_reinvestments = 1
warns feature.cash-interest
    cash_interest, cash_interest.USD, cash_interest.USD.apr_tier_name = 1
warns feature.fpsl
    fpsl, fpsl.US, fpsl.US.tier_id = 1
warns trading.configuration
    trading_configurations, trading_configurations.no_shorting = "yes"

# A key in the wrong case only warns too, on the field and on the key as sent.
warns profile.risk-tolerance risk_tolerance, body.misspelt-key *
    Risk_Tolerance = "moderate"
warns feature.cash-interest cash_interest.USD
    cash_interest.usd.apr_tier_name = "gold"

send PATCH /v1/accounts/a1 {}
warns profile.marital-status
    identity.marital_status = "married"
warns profile.marital-status identity.marital_status,
        body.misspelt-key identity.*
    identity.Marital_Status = "MARRIED"

send PATCH /v1/trading/accounts/a1/account/configurations {}
passes
    disable_overnight_trading, fractional_trading, no_shorting,
        suspend_trade = true | false
    max_margin_multiplier in 1 2 4
    max_options_trading_level = 0 | 3
    trade_confirm_email in all none
warns trading.configuration
    disable_overnight_trading, fractional_trading, no_shorting,
        suspend_trade = "true"
    max_margin_multiplier = "3" | 2
    max_options_trading_level = -1 | 4 | 1.5
    trade_confirm_email = "daily"
warns trading.request -
    body = []

send POST /v1/accounts/a1/options/approval {}
passes
    level = 1 | 2 | 3
warns options.level
    level = 0 | 4 | "1" | null
warns options.request -
    no body
