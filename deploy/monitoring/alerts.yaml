# Replicas report the same gauges, hence `max`.
groups:
  - name: mellon
    rules:
      - alert: MellonServiceDown
        expr: |
          max by (job, component) (up{job="mellon"}) == 0
            or absent(up{job="mellon", component="gateway"})
            or absent(up{job="mellon", component="identity"})
            or absent(up{job="mellon", component="ceremony"})
            or absent(up{job="mellon", component="cross-device"})
            or absent(up{job="mellon", component="notifier"})
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'No replica of {{ $labels.component }} answers.'
          runbook: docs/operations.md#a-service-is-down

      - alert: MellonServiceUnreachable
        expr: max by (service, dependency) (mellon_dependency_up{dependency=~"identity|ceremony"}) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.service }} cannot use {{ $labels.dependency }}.'
          runbook: docs/operations.md#a-service-is-down

      # Probes are left out, and so is a stray failure at a quiet hour.
      - alert: MellonRequestsFail
        expr: |
          sum(rate(mellon_http_request_duration_seconds_count{status=~"5..", route!~"/health|/ready"}[5m])) > 0.02
            and
          sum(rate(mellon_http_request_duration_seconds_count{status=~"5..", route!~"/health|/ready"}[5m]))
            / sum(rate(mellon_http_request_duration_seconds_count{route!~"/health|/ready"}[5m])) > 0.02
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'More than 2% of requests get a 5xx.'
          runbook: docs/operations.md#a-service-is-down

      - alert: MellonPostgresDown
        expr: max by (service) (mellon_dependency_up{dependency="database"}) == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: 'No replica of {{ $labels.service }} reaches PostgreSQL.'
          runbook: docs/operations.md#postgresql-is-down

      - alert: MellonRedisDown
        expr: max by (service) (mellon_dependency_up{dependency="short-lived-store"}) == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: 'No replica of {{ $labels.service }} reaches Redis.'
          runbook: docs/operations.md#redis-is-down

      # Passkeys work without Kafka, but no code is mailed.
      - alert: MellonEventsStuck
        expr: max by (service) (mellon_outbox_age_seconds) > 60
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'Events of {{ $labels.service }} are not reaching Kafka.'
          runbook: docs/operations.md#kafka-is-down

      - alert: MellonConsumerBehind
        expr: max by (group, topic) (mellon_consumer_lag) > 1000
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.group }} is more than 1,000 messages behind.'
          runbook: docs/operations.md#kafka-is-down

      # `unless`, since a replica that has never sent a mail may have no such series.
      - alert: MellonMailFails
        expr: |
          sum(increase(mellon_mail_attempts_total{outcome="failed"}[10m])) >= 3
            unless sum(increase(mellon_mail_attempts_total{outcome="sent"}[10m])) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'Every attempt to send mail fails.'
          runbook: docs/operations.md#the-mail-server-is-down

      - alert: MellonShedding
        expr: sum by (service) (rate(mellon_requests_shed_total[2m])) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.service }} turns requests away.'
          runbook: docs/operations.md#overload

      - alert: MellonPasswordSpraying
        expr: sum(rate(mellon_password_defences_total[5m])) > 0.2
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Passwords are being guessed across accounts.
          runbook: docs/operations.md#passwords-are-being-guessed

      - alert: MellonSignInSlow
        expr: |
          histogram_quantile(0.95,
            sum by (le) (rate(mellon_http_request_duration_seconds_bucket{route="/v1/passkeys/auth/finish"}[5m]))
          ) > 0.5
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: 'One sign-in in twenty takes more than half a second.'
          runbook: docs/operations.md#overload

      - alert: MellonDatabasePoolFull
        expr: max by (service) (mellon_database_connections{state="waiting"}) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.service }} waits for connections to PostgreSQL.'
          runbook: docs/operations.md#overload

      # Some tenant's endpoint is always down, so this waits for most attempts to fail.
      - alert: MellonWebhooksFail
        expr: |
          sum(rate(mellon_webhook_attempts_total{outcome="not_accepted"}[15m]))
            / sum(rate(mellon_webhook_attempts_total[15m])) > 0.5
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: 'Most webhook attempts are not accepted.'
          runbook: docs/operations.md#webhooks-fail

      - alert: MellonDeadLetters
        expr: max by (service) (mellon_dead_letters) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.service }} holds messages that it could not handle.'
          runbook: docs/operations.md#dead-letters
