# Alert rules for Prometheus. List this file under rule_files, and set the thresholds to suit.
groups:
  - name: sluice
    rules:
      - alert: SluiceRefusalBurst
        expr: sum without (outcome, reason) (increase(sluice_decisions_total{outcome="refused"}[5m])) > 100
        labels: {severity: warning}
        annotations:
          summary: 'More than 100 refusals in 5 minutes. Run: sluice audit search --since 15m'
      - alert: SluiceUncheckedRequest
        # The second half catches one that came before the first scrape after a start.
        expr: >
          increase(sluice_unchecked_total[15m]) > 0
          or (sluice_unchecked_total > 0 and time() - sluice_start_timestamp_seconds < 900)
        labels: {severity: critical}
        annotations:
          summary: 'A program answered before the folder rules were applied. Run: sluice audit search --event unchecked'
      - alert: SluiceAppUnguarded
        # An app that a change leaves out of the policy is merely unlisted, like Tomcat's manager.
        expr: >
          sluice_deployments{state="unguarded"} > 0
          or sluice_deployments{state="enforced"} < sluice_deployments{state="enforced"} offset 1h
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: 'An app is not enforced. Run: sluice status'
      - alert: SluiceSinkStalled
        # A position that only swings to and fro, as in a loop of reconnections, is stalled too.
        expr: >
          min_over_time(sluice_sink_lag_records[5m]) > 0
          and max_over_time(sluice_sink_position_records[5m]) <= max_over_time(sluice_sink_position_records[5m] offset 5m)
        labels: {severity: warning}
        annotations:
          summary: 'A sink has taken no new record for 5 minutes. Run: sluice status'
      - alert: SluicePolicyStale
        expr: sluice_policy_last_reload_successful == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: 'The server keeps an earlier policy. Run: sluice status'
      - alert: SluiceDirectoryStale
        expr: time() - sluice_directory_last_success_timestamp_seconds > 3600
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: 'LDAP has not been read for an hour. Run: sluice ldap check'
      - alert: SluiceJournalFailing
        expr: sluice_journal_writable == 0 or increase(sluice_journal_failures_total[15m]) > 0
        labels: {severity: critical}
        annotations:
          summary: 'The journal could not be written. Run: sluice status'
      - alert: SluiceSilent
        # A file of metrics outlives its server, and would go on saying that all is well.
        expr: time() - sluice_status_timestamp_seconds > 300
        labels: {severity: critical}
        annotations:
          summary: 'Sluice has not reported for 5 minutes. Run: sluice status'
