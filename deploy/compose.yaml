# Mellon's five services with everything that they need, for one machine. See docs/kubernetes.md.
name: mellon

x-mellon: &mellon
  image: mellon.invalid/mellon:local
  pull_policy: never
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

x-service: &service
  <<: *mellon
  restart: unless-stopped
  # Ten seconds of draining, and five to spare.
  stop_grace_period: 15s
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_healthy }
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:4000/ready').then(({ ok }) => process.exit(ok ? 0 : 1))"]
    interval: 10s
    start_period: 60s

x-settings: &settings
  MELLON_PUBLIC_URL: ${MELLON_PUBLIC_URL:-http://localhost:4000}
  MELLON_IDENTITY_URL: http://identity:4000
  MELLON_CEREMONY_URL: http://ceremony:4000
  MELLON_CROSS_DEVICE_URL: http://cross-device:4000
  MELLON_NOTIFIER_URL: http://notifier:4000
  REDIS_URL: redis://redis:6379
  KAFKA_BROKERS: kafka:9092

# It names no user, so each service connects as the role in its own file of secrets.
x-database: &database
  DATABASE_URL: postgres://postgres:5432/mellon

services:
  migrate:
    <<: *mellon
    build: ..
    pull_policy: build
    command: [migrate]
    env_file: secrets/migrate.env
    environment:
      DATABASE_URL: postgres://mellon:${POSTGRES_PASSWORD:?set it in deploy/.env}@postgres:5432/mellon
    depends_on:
      postgres: { condition: service_healthy }

  gateway:
    <<: *service
    command: [serve, gateway]
    env_file: secrets/gateway.env
    environment: *settings
    ports: ['127.0.0.1:4000:4000']

  identity:
    <<: *service
    command: [serve, identity]
    env_file: secrets/identity.env
    environment:
      <<: [*settings, *database]

  ceremony:
    <<: *service
    command: [serve, ceremony]
    env_file: secrets/ceremony.env
    environment: *settings

  cross-device:
    <<: *service
    command: [serve, cross-device]
    env_file: secrets/cross-device.env
    environment:
      <<: [*settings, *database]

  notifier:
    <<: *service
    command: [serve, notifier]
    env_file: secrets/notifier.env
    environment:
      <<: [*settings, *database]
      SMTP_HOST: mail
      SMTP_PORT: 1025
      SMTP_TLS: none
      SMTP_FROM: no-reply@example.com

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: mellon
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in deploy/.env}
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck:
      # Over TCP, since the image first starts a server on a socket alone, to set it up.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=mellon]
      interval: 2s
      retries: 30

  redis:
    image: redis:8
    restart: unless-stopped
    # It holds only what may be lost, so it saves nothing.
    command: [redis-server, --save, '']
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s
      retries: 30

  # No service waits for it: events stay in PostgreSQL until it answers.
  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: 'false'
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_HEAP_OPTS: -Xmx512m
    volumes: ['kafka:/var/lib/kafka/data']

  mail:
    image: axllent/mailpit:v1.27
    restart: unless-stopped
    ports: ['127.0.0.1:8025:8025']

volumes:
  postgres:
  kafka:
