# For promtool test rules: each alert at a time when it must be silent, and one when it must fire.
rule_files: [sluice-alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'sluice_decisions_total{app="/a",outcome="refused",reason="outside_roots"}', values: '0+1x10 20+20x10'}
      - {series: 'sluice_decisions_total{app="/a",outcome="refused",reason="folder_denied"}', values: '0x10 0+20x10'}
      - {series: 'sluice_decisions_total{app="/b",outcome="allowed"}', values: '0+900x20'}
    alert_rule_test:
      - {eval_time: 9m, alertname: SluiceRefusalBurst, exp_alerts: []}
      - eval_time: 18m
        alertname: SluiceRefusalBurst
        exp_alerts:
          - exp_labels: {severity: warning, app: /a}
            exp_annotations: {summary: 'More than 100 refusals in 5 minutes. Run: sluice audit search --since 15m'}
  - interval: 1m
    input_series:
      - {series: 'sluice_unchecked_total', values: '0x20 1x10'}
      - {series: 'sluice_start_timestamp_seconds', values: '0x30'}
    alert_rule_test:
      - {eval_time: 19m, alertname: SluiceUncheckedRequest, exp_alerts: []}
      - eval_time: 22m
        alertname: SluiceUncheckedRequest
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: 'A program answered before the folder rules were applied. Run: sluice audit search --event unchecked'}
  - interval: 1m
    input_series:
      - {series: 'sluice_unchecked_total', values: '1x30'}
      - {series: 'sluice_start_timestamp_seconds', values: '0x30'}
    alert_rule_test:
      - {eval_time: 20m, alertname: SluiceUncheckedRequest, exp_alerts: []}
      - eval_time: 2m
        alertname: SluiceUncheckedRequest
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: 'A program answered before the folder rules were applied. Run: sluice audit search --event unchecked'}
  - interval: 1m
    input_series:
      - {series: 'sluice_sink_lag_records{sink="syslog"}', values: '5x30'}
      - {series: 'sluice_sink_position_records{sink="syslog"}', values: '0+100x15 1500x15'}
      - {series: 'sluice_sink_lag_records{sink="slf4j"}', values: '0x30'}
      - {series: 'sluice_sink_position_records{sink="slf4j"}', values: '7x30'}
    alert_rule_test:
      - {eval_time: 14m, alertname: SluiceSinkStalled, exp_alerts: []}
      - eval_time: 22m
        alertname: SluiceSinkStalled
        exp_alerts:
          - exp_labels: {severity: warning, sink: syslog}
            exp_annotations: {summary: 'A sink has taken no new record for 5 minutes. Run: sluice status'}
  - interval: 1m
    input_series:
      - {series: 'sluice_policy_last_reload_successful', values: '1 0 0 1 1 0x10'}
    alert_rule_test:
      - {eval_time: 4m, alertname: SluicePolicyStale, exp_alerts: []}
      - eval_time: 12m
        alertname: SluicePolicyStale
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: 'The server keeps an earlier policy. Run: sluice status'}
  - interval: 1m
    input_series:
      - {series: 'sluice_directory_last_success_timestamp_seconds', values: '60x80'}
    alert_rule_test:
      - {eval_time: 59m, alertname: SluiceDirectoryStale, exp_alerts: []}
      - eval_time: 70m
        alertname: SluiceDirectoryStale
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: 'LDAP has not been read for an hour. Run: sluice ldap check'}
  - interval: 1m
    input_series:
      - {series: 'sluice_journal_writable', values: '1x20'}
      - {series: 'sluice_journal_failures_total', values: '0x10 1x10'}
    alert_rule_test:
      - {eval_time: 9m, alertname: SluiceJournalFailing, exp_alerts: []}
      - eval_time: 12m
        alertname: SluiceJournalFailing
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: 'The journal could not be written. Run: sluice status'}
  - interval: 1m
    input_series:
      - {series: 'sluice_status_timestamp_seconds', values: '0+60x10 600x10'}
    alert_rule_test:
      - {eval_time: 12m, alertname: SluiceSilent, exp_alerts: []}
      - eval_time: 17m
        alertname: SluiceSilent
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: 'Sluice has not reported for 5 minutes. Run: sluice status'}
  - interval: 1m
    input_series:
      - {series: 'sluice_deployments{state="enforced"}', values: '2x70 1x20'}
      - {series: 'sluice_deployments{state="unguarded"}', values: '0x90'}
    alert_rule_test:
      - {eval_time: 69m, alertname: SluiceAppUnguarded, exp_alerts: []}
      - eval_time: 80m
        alertname: SluiceAppUnguarded
        exp_alerts:
          - exp_labels: {severity: critical, state: enforced}
            exp_annotations: {summary: 'An app is not enforced. Run: sluice status'}
