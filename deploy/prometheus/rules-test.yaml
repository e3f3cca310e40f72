# promtool test rules deploy/prometheus/rules-test.yaml
rule_files: [rules.yaml]
tests:
  - name: a healthy service is quiet
    interval: 1m
    input_series:
      - {series: 'rebarwatch_events_total{outcome="accepted"}', values: 0+1000x60}
      - {series: 'rebarwatch_events_total{outcome="rejected"}', values: 0+10x60}
      - {series: 'rebarwatch_consumer_lag_records{topic="shm.inspections"}', values: 0x20 5 0x40}
      - {series: 'rebarwatch_consumer_lag_records{topic="shm.sensors"}', values: 500x60}
      - {series: rebarwatch_oldest_due_seconds, values: 1x60}
      - {series: rebarwatch_oldest_outbox_seconds, values: 0x60}
      - {series: rebarwatch_failing_assessments, values: 0x60}
      - {series: rebarwatch_failing_subscriptions, values: 0x60}
      - {series: 'rebarwatch_mqtt_connected{connection="city"}', values: 1x20 0 1x40}
      - {series: rebarwatch_open_losses, values: 0x60}
      - {series: rebarwatch_parked_events, values: 10x60}
      - {series: rebarwatch_parked_events_limit, values: 100x60}
      - {series: rebarwatch_topic_faults, values: 0x60}
      - {series: rebarwatch_event_to_alert_seconds_count, values: 0x60}
    promql_expr_test:
      - {expr: "count_over_time(ALERTS{alertstate='firing'}[1h])", eval_time: 1h, exp_samples: []}
  - name: an absent service raises one alert
    interval: 1m
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples:
          - {labels: '{alertname="RebarwatchDown"}', value: 1}
  - name: a gauge is NaN or absent while its source is away
    interval: 1m
    input_series:
      - {series: rebarwatch_event_to_alert_seconds_count, values: 0x10}
      - {series: rebarwatch_oldest_due_seconds, values: NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 9m
        exp_samples:
          - {labels: '{alertname="RebarwatchWithoutPostgres"}', value: 1}
          - {labels: '{alertname="RebarwatchWithoutKafka"}', value: 1}
  - name: each backlog has its alert
    interval: 1m
    input_series:
      - {series: 'rebarwatch_events_total{outcome="rejected"}', values: 0+10x420}
      - {series: 'rebarwatch_events_total{outcome="parked"}', values: 0+10x420}
      - {series: 'rebarwatch_consumer_lag_records{topic="shm.inspections"}', values: 3x420}
      - {series: 'rebarwatch_consumer_lag_records{topic="shm.sensors"}', values: 200000x420}
      - {series: rebarwatch_oldest_due_seconds, values: 0+60x420}
      - {series: rebarwatch_oldest_outbox_seconds, values: 0+60x420}
      - {series: rebarwatch_failing_assessments, values: 1x420}
      - {series: rebarwatch_open_losses, values: 1x420}
      - {series: rebarwatch_parked_events, values: 90x420}
      - {series: rebarwatch_parked_events_limit, values: 100x420}
      - {series: rebarwatch_topic_faults, values: 2x420}
      - {series: 'rebarwatch_mqtt_connected{connection="city"}', values: 0x420}
      - {series: rebarwatch_failing_subscriptions, values: 1x420}
      - {series: rebarwatch_event_to_alert_seconds_count, values: 0+1x420}
      - {series: 'rebarwatch_event_to_alert_seconds_bucket{le="60"}', values: 0x420}
      - {series: 'rebarwatch_event_to_alert_seconds_bucket{le="300"}', values: 0+1x420}
      - {series: 'rebarwatch_event_to_alert_seconds_bucket{le="+Inf"}', values: 0+1x420}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 7h
        exp_samples:
          - {labels: '{alertname="RebarwatchInspectionsWait"}', value: 1}
          - {labels: '{alertname="RebarwatchFallsBehind"}', value: 1}
          - {labels: '{alertname="RebarwatchAssessmentsLate"}', value: 1}
          - {labels: '{alertname="RebarwatchOutboxStuck"}', value: 1}
          - {labels: '{alertname="RebarwatchAssessmentFails"}', value: 1}
          - {labels: '{alertname="RebarwatchAlertsSlow"}', value: 1}
          - {labels: '{alertname="RebarwatchRefusesEvents"}', value: 1}
          - {labels: '{alertname="RebarwatchParksEvents"}', value: 1}
          - {labels: '{alertname="RebarwatchParkingFills"}', value: 1}
          - {labels: '{alertname="RebarwatchLostEvents"}', value: 1}
          - {labels: '{alertname="RebarwatchTopicMisconfigured"}', value: 1}
          - {labels: '{alertname="RebarwatchNotificationsFail"}', value: 1}
          - {labels: '{alertname="RebarwatchWithoutMqtt"}', value: 1}
