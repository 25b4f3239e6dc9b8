# Mellon in one process, with its PostgreSQL, for one machine. See docs/kubernetes.md.
name: mellon-standalone

x-mellon: &mellon
  image: mellon.invalid/mellon:local
  pull_policy: never
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

x-database: &database
  DATABASE_URL: postgres://mellon:${POSTGRES_PASSWORD:?set it in deploy/.env}@postgres:5432/mellon

services:
  migrate:
    <<: *mellon
    build: ..
    pull_policy: build
    command: [migrate]
    environment: *database
    depends_on:
      postgres: { condition: service_healthy }

  mellon:
    <<: *mellon
    command: [serve, --standalone]
    restart: unless-stopped
    # Ten seconds of draining, and five to spare.
    stop_grace_period: 15s
    # The keys, and every other setting.
    env_file: .env
    environment:
      <<: *database
      MELLON_PUBLIC_URL: ${MELLON_PUBLIC_URL:?set it in deploy/.env}
      SMTP_HOST: ${SMTP_HOST:?set it in deploy/.env}
      SMTP_FROM: ${SMTP_FROM:?set it in deploy/.env}
      # A proxy on this machine arrives from the gateway of the network below.
      MELLON_TRUSTED_PROXIES: ${MELLON_TRUSTED_PROXIES:-${MELLON_SUBNET:-172.29.40.0/24}}
    # For the proxy that ends TLS.
    ports: ['127.0.0.1:4000:4000']
    depends_on:
      migrate: { condition: service_completed_successfully }
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:4000/ready').then(({ ok }) => process.exit(ok ? 0 : 1))"]
      interval: 10s
      start_period: 60s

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

networks:
  default:
    ipam:
      config:
        - subnet: ${MELLON_SUBNET:-172.29.40.0/24}

volumes:
  postgres:
