# Alerts on the page that account_validate_metrics serves.  List this file
# under rule_files in prometheus.yml.
#
# A series appears with its first event, which increase() cannot see.  So each
# recording rule takes the whole value of a series that was not there 15
# minutes ago, unless that is because the scrape failed.
---
groups:
  - name: account-validate
    rules:
      - record: account_validate_disagreements:increase15m
        expr: |
          sum without (instance) (
            account_validate_disagreements_total
              unless account_validate_disagreements_total offset 15m
              unless on (job, instance) up offset 15m == 0
            or increase(account_validate_disagreements_total[15m])
          )

      - record: account_validate_violations:increase15m
        expr: |
          sum without (instance) (
            account_validate_violations_total
              unless account_validate_violations_total offset 15m
              unless on (job, instance) up offset 15m == 0
            or increase(account_validate_violations_total[15m])
          )

      - record: account_validate_lookups:increase15m
        expr: |
          sum without (instance) (
            account_validate_lookups_total
              unless account_validate_lookups_total offset 15m
              unless on (job, instance) up offset 15m == 0
            or increase(account_validate_lookups_total[15m])
          )

      # The backend is expected to accept what a rule at level warn finds, so
      # only rules that would refuse, outside a dry run, raise this.
      - alert: AccountValidateTooStrict
        expr: |
          sum by (job, pack, rule) (
            account_validate_disagreements:increase15m{kind="too_strict"}
          ) > 0
          and on (job, pack, rule)
          account_validate_violations:increase15m{level="enforce"} > 0
        labels:
          severity: warning
        annotations:
          summary: >-
            The backend accepted a request that {{ $labels.rule }} would refuse
          description: >-
            Set the rule to warn, or mend the pack, before you enforce it.

      - alert: AccountValidateTooLax
        expr: |
          sum by (job, pack) (
            account_validate_disagreements:increase15m{kind="too_lax"}
          ) > 0
        labels:
          severity: warning
        annotations:
          summary: >-
            The backend refused a request that {{ $labels.pack }} passed
          description: >-
            The vendor may have added a rule. Read the backend's 400s and 422s.

      - alert: AccountValidateLookupFailed
        expr: |
          sum by (job, name) (
            account_validate_lookups:increase15m{outcome="failed"}
          ) > 0
        labels:
          severity: info
        annotations:
          summary: A look-up of {{ $labels.name }} failed
          description: >-
            The client got a 503, or the request passed without these rules.

      - alert: AccountValidateLookupsFailing
        expr: |
          sum by (job, name) (
            account_validate_lookups:increase15m{outcome="failed"} > 2
          )
          / sum by (job, name) (account_validate_lookups:increase15m) > 0.05
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: Over 5% of the look-ups of {{ $labels.name }} are failing
          description: >-
            Check the service behind them; nginx's error log gives the cause.
