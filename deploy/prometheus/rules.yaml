# Alerts for the operator. Every replica reports the same backlog, hence max() and not sum().
groups:
  - name: rebarwatch
    rules:
      - alert: RebarwatchDown
        expr: absent(rebarwatch_event_to_alert_seconds_count)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No replica of Rebarwatch can be scraped.
          description: Events wait in Kafka, and no alert is raised. Look at the pods and their logs.
      - alert: RebarwatchWithoutPostgres
        expr: absent(rebarwatch_oldest_due_seconds >= 0) unless on () absent(rebarwatch_event_to_alert_seconds_count)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No replica reaches PostgreSQL.
          description: Events wait in Kafka. The service carries on by itself once PostgreSQL is back.
      - alert: RebarwatchWithoutKafka
        expr: absent(rebarwatch_consumer_lag_records >= 0) unless on () absent(rebarwatch_event_to_alert_seconds_count)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No replica reaches Kafka.
          description: Alerts wait in the outbox. Check the brokers, the password and the certificate.
      - alert: RebarwatchLostEvents
        expr: max(rebarwatch_open_losses) > 0
        labels: {severity: critical}
        annotations:
          summary: Kafka deleted events before they were read.
          description: GET /api/v1/lost-events lists their offsets. Have them sent again, then dismiss the loss.
      - alert: RebarwatchWithoutMqtt
        expr: max by (connection) (rebarwatch_mqtt_connected) == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No replica is connected to the MQTT broker {{ $labels.connection }}.
          description: The broker keeps only so many messages. The Devices page and the log give the cause.
      - alert: RebarwatchTopicMisconfigured
        expr: max(rebarwatch_topic_faults) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A topic has a setting under which Kafka would lose or refuse messages.
          description: The log says what to change.
      - alert: RebarwatchInspectionsWait
        expr: min_over_time(max(rebarwatch_consumer_lag_records{topic=~".*inspections"} >= 0)[10m:1m]) > 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: The inspections topic has not been emptied for 10 minutes.
      - alert: RebarwatchFallsBehind
        expr: max by (topic) (rebarwatch_consumer_lag_records) > 100000
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.topic }} has over 100,000 events waiting."
          description: Add replicas, or look at the load on PostgreSQL.
      - alert: RebarwatchAssessmentsLate
        expr: max(rebarwatch_oldest_due_seconds) > 600
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A structure has waited over 10 minutes for its assessment.
          description: Add replicas, or raise REBARWATCH_ASSESSORS. After a restore, run `rebarwatch restore --finish`.
      - alert: RebarwatchOutboxStuck
        expr: max(rebarwatch_oldest_outbox_seconds) > 120
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: A message has waited over 2 minutes for Kafka.
          description: The log says why. Check the topic's max.message.bytes and the user's rights.
      - alert: RebarwatchAssessmentFails
        expr: max(rebarwatch_failing_assessments) > 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: A structure's assessment keeps failing, so its figures and alerts are stale.
          description: GET /api/v1/structures shows it with an assessmentFailure.
      - alert: RebarwatchAlertsSlow
        expr: histogram_quantile(0.9, sum by (le) (rate(rebarwatch_event_to_alert_seconds_bucket[30m]))) > 60
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Over a tenth of alerts come more than a minute after their event.
      - alert: RebarwatchRefusesEvents
        expr: sum(rate(rebarwatch_events_total{outcome="rejected"}[15m])) > 0.05 * sum(rate(rebarwatch_events_total[15m]))
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Over 5% of events are refused.
          description: GET /api/v1/rejected-events gives the reasons.
      - alert: RebarwatchParksEvents
        expr: sum(rate(rebarwatch_events_total{outcome="parked"}[1h])) > 0
        for: 6h
        labels: {severity: warning}
        annotations:
          summary: Events keep coming for a structure or member that is not defined.
          description: GET /api/v1/parked-events lists them.
      - alert: RebarwatchParkingFills
        expr: max(rebarwatch_parked_events / rebarwatch_parked_events_limit) > 0.8
        labels: {severity: warning}
        annotations:
          summary: Parked events are near their limit, beyond which new ones are refused.
          description: Define or retract what GET /api/v1/parked-events lists, or raise rebarwatch.max-parked-events.
      - alert: RebarwatchNotificationsFail
        expr: max(rebarwatch_failing_subscriptions) > 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: A subscription's messages do not arrive, so people may not hear of a critical alert.
          description: The page /subscriptions, and GET /api/v1/subscriptions, give the last error.
