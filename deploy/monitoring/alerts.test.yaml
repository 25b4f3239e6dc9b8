# For `promtool test rules`. A series has one sample a minute.
rule_files: [alerts.yaml]

tests:
  - name: A service is down once its last replica is, whether that fails or vanishes
    interval: 1m
    input_series:
      - series: up{job="mellon", component="gateway", instance="a"}
        values: 1+0x30
      - series: up{job="mellon", component="ceremony", instance="b"}
        values: 1+0x30
      - series: up{job="mellon", component="cross-device", instance="c"}
        values: 1+0x30
      - series: up{job="mellon", component="identity", instance="d"}
        values: 0+0x30
      - series: up{job="mellon", component="identity", instance="e"}
        values: 1+0x9 0+0x4 1+0x15
      - series: up{job="mellon", component="notifier", instance="f"}
        values: 1+0x19 stale
    alert_rule_test:
      - { alertname: MellonServiceDown, eval_time: 9m, exp_alerts: [] }
      - { alertname: MellonServiceDown, eval_time: 11m, exp_alerts: [] }
      - alertname: MellonServiceDown
        eval_time: 13m
        exp_alerts:
          - exp_labels: { severity: critical, job: mellon, component: identity }
            exp_annotations:
              summary: No replica of identity answers.
              runbook: docs/operations.md#a-service-is-down
      - { alertname: MellonServiceDown, eval_time: 19m, exp_alerts: [] }
      - alertname: MellonServiceDown
        eval_time: 23m
        exp_alerts:
          - exp_labels: { severity: critical, job: mellon, component: notifier }
            exp_annotations:
              summary: No replica of notifier answers.
              runbook: docs/operations.md#a-service-is-down

  - name: A dependency is down once no replica reaches it
    interval: 1m
    input_series:
      - series: mellon_dependency_up{service="identity", dependency="database", instance="a"}
        values: 0+0x30
      - series: mellon_dependency_up{service="identity", dependency="database", instance="b"}
        values: 1+0x4 0+0x4 1+0x20
      - series: mellon_dependency_up{service="ceremony", dependency="short-lived-store", instance="c"}
        values: 1+0x14 0+0x4 1+0x10
      - series: mellon_dependency_up{service="gateway", dependency="identity", instance="d"}
        values: 1+0x24 0+0x5
    alert_rule_test:
      - { alertname: MellonPostgresDown, eval_time: 4m, exp_alerts: [] }
      - alertname: MellonPostgresDown
        eval_time: 7m
        exp_alerts:
          - exp_labels: { severity: critical, service: identity }
            exp_annotations:
              summary: No replica of identity reaches PostgreSQL.
              runbook: docs/operations.md#postgresql-is-down
      - { alertname: MellonRedisDown, eval_time: 7m, exp_alerts: [] }
      - { alertname: MellonServiceUnreachable, eval_time: 8m, exp_alerts: [] }
      - { alertname: MellonPostgresDown, eval_time: 17m, exp_alerts: [] }
      - alertname: MellonRedisDown
        eval_time: 17m
        exp_alerts:
          - exp_labels: { severity: critical, service: ceremony }
            exp_annotations:
              summary: No replica of ceremony reaches Redis.
              runbook: docs/operations.md#redis-is-down
      - alertname: MellonServiceUnreachable
        eval_time: 28m
        exp_alerts:
          - exp_labels: { severity: critical, service: gateway, dependency: identity }
            exp_annotations:
              summary: gateway cannot use identity.
              runbook: docs/operations.md#a-service-is-down

  - name: One failure in a hundred is borne, and one in ten is not; refusals and probes do not count
    interval: 1m
    input_series:
      - series: mellon_http_request_duration_seconds_count{route="/v1/passkeys/auth/finish", status="200"}
        values: 0+1000x40
      - series: mellon_http_request_duration_seconds_count{route="/v1/passkeys/auth/finish", status="401"}
        values: 0+100x40
      - series: mellon_http_request_duration_seconds_count{route="/ready", status="503"}
        values: 0+100x40
      - series: mellon_http_request_duration_seconds_count{route="/v1/passkeys/auth/finish", status="503"}
        values: 0+10x20 320+120x19
    alert_rule_test:
      - { alertname: MellonRequestsFail, eval_time: 20m, exp_alerts: [] }
      - alertname: MellonRequestsFail
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: More than 2% of requests get a 5xx.
              runbook: docs/operations.md#a-service-is-down

  - name: A stray failure at a quiet hour wakes nobody
    interval: 1m
    input_series:
      - series: mellon_http_request_duration_seconds_count{route="/v1/passkeys/auth/finish", status="200"}
        values: 0+1x20
      - series: mellon_http_request_duration_seconds_count{route="/v1/passkeys/auth/finish", status="500"}
        values: 0+0.5x20
    alert_rule_test:
      - { alertname: MellonRequestsFail, eval_time: 20m, exp_alerts: [] }

  - name: A broker's restart is borne, and its absence is not
    interval: 1m
    input_series:
      - series: mellon_outbox_age_seconds{service="identity"}
        values: 0 0 30 90 0+0x5 0+60x10
    alert_rule_test:
      - { alertname: MellonEventsStuck, eval_time: 3m, exp_alerts: [] }
      - alertname: MellonEventsStuck
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: critical, service: identity }
            exp_annotations:
              summary: Events of identity are not reaching Kafka.
              runbook: docs/operations.md#kafka-is-down

  - name: A backlog that drains is borne, and one that stays is not
    interval: 1m
    input_series:
      - series: mellon_consumer_lag{group="notifier.webhooks", topic="identity"}
        values: 9000-1000x9 5000+0x15
    alert_rule_test:
      - { alertname: MellonConsumerBehind, eval_time: 7m, exp_alerts: [] }
      - alertname: MellonConsumerBehind
        eval_time: 21m
        exp_alerts:
          - exp_labels: { severity: warning, group: notifier.webhooks, topic: identity }
            exp_annotations:
              summary: notifier.webhooks is more than 1,000 messages behind.
              runbook: docs/operations.md#kafka-is-down

  - name: Mail fails only once none goes out
    interval: 1m
    input_series:
      - series: mellon_mail_attempts_total{outcome="failed"}
        values: 0+2x40
      - series: mellon_mail_attempts_total{outcome="sent"}
        values: 0+1x20 20+0x19
    alert_rule_test:
      - { alertname: MellonMailFails, eval_time: 20m, exp_alerts: [] }
      - alertname: MellonMailFails
        eval_time: 37m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: Every attempt to send mail fails.
              runbook: docs/operations.md#the-mail-server-is-down

  - name: Mail fails where none has ever gone out
    interval: 1m
    input_series:
      - series: mellon_mail_attempts_total{outcome="failed"}
        values: 0+2x10
    alert_rule_test:
      - alertname: MellonMailFails
        eval_time: 10m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: Every attempt to send mail fails.
              runbook: docs/operations.md#the-mail-server-is-down

  - name: A burst is borne, and lasting overload is not
    interval: 1m
    input_series:
      - series: mellon_requests_shed_total{service="gateway"}
        values: 0 0 500+0x7 500+100x10
      - series: mellon_database_connections{service="identity", state="waiting"}
        values: 0 0 9 0+0x6 9+0x10
      - series: mellon_database_connections{service="identity", state="busy"}
        values: 5+0x20
    alert_rule_test:
      - { alertname: MellonShedding, eval_time: 3m, exp_alerts: [] }
      - { alertname: MellonShedding, eval_time: 8m, exp_alerts: [] }
      - { alertname: MellonDatabasePoolFull, eval_time: 8m, exp_alerts: [] }
      - alertname: MellonShedding
        eval_time: 18m
        exp_alerts:
          - exp_labels: { severity: critical, service: gateway }
            exp_annotations:
              summary: gateway turns requests away.
              runbook: docs/operations.md#overload
      - alertname: MellonDatabasePoolFull
        eval_time: 18m
        exp_alerts:
          - exp_labels: { severity: warning, service: identity }
            exp_annotations:
              summary: identity waits for connections to PostgreSQL.
              runbook: docs/operations.md#overload

  - name: A few forgetful users are no attack, and steady guessing is
    interval: 1m
    input_series:
      - series: mellon_password_defences_total{scope="address", defence="proof_of_work"}
        values: 0+2x10 100+100x10
    alert_rule_test:
      - { alertname: MellonPasswordSpraying, eval_time: 10m, exp_alerts: [] }
      - alertname: MellonPasswordSpraying
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: Passwords are being guessed across accounts.
              runbook: docs/operations.md#passwords-are-being-guessed

  - name: Sign-in is slow once the fast bucket stops filling
    interval: 1m
    input_series:
      - series: mellon_http_request_duration_seconds_bucket{route="/v1/passkeys/auth/finish", le="0.1"}
        values: 0+100x20 2000+0x19
      - series: mellon_http_request_duration_seconds_bucket{route="/v1/passkeys/auth/finish", le="1"}
        values: 0+100x40
      - series: mellon_http_request_duration_seconds_bucket{route="/v1/passkeys/auth/finish", le="+Inf"}
        values: 0+100x40
    alert_rule_test:
      - { alertname: MellonSignInSlow, eval_time: 20m, exp_alerts: [] }
      - alertname: MellonSignInSlow
        eval_time: 35m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: One sign-in in twenty takes more than half a second.
              runbook: docs/operations.md#overload

  - name: One tenant's broken endpoint is borne, and most failing is not
    interval: 1m
    input_series:
      - series: mellon_webhook_attempts_total{outcome="not_accepted"}
        values: 0+10x120
      - series: mellon_webhook_attempts_total{outcome="accepted"}
        values: 0+90x60 5400+0x59
    alert_rule_test:
      - { alertname: MellonWebhooksFail, eval_time: 60m, exp_alerts: [] }
      - alertname: MellonWebhooksFail
        eval_time: 110m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: Most webhook attempts are not accepted.
              runbook: docs/operations.md#webhooks-fail

  - name: One dead letter is enough
    interval: 1m
    input_series:
      - series: mellon_dead_letters{service="notifier"}
        values: 0+0x9 1+0x10
    alert_rule_test:
      - { alertname: MellonDeadLetters, eval_time: 9m, exp_alerts: [] }
      - alertname: MellonDeadLetters
        eval_time: 16m
        exp_alerts:
          - exp_labels: { severity: warning, service: notifier }
            exp_annotations:
              summary: notifier holds messages that it could not handle.
              runbook: docs/operations.md#dead-letters
