# yaml-language-server: $schema=../../docs/provisioning.schema.json
# Every kind of thing that a file can hold. Its password makes it unfit for production.
version: '1.0'
allow_passwords: true

config:
  audit_retention_days: 365
  signing_key_rotation_days: 90

organizations:
  - name: Northern Freight
    slug: northern-freight
    registration: ticket
    publish_client_details: true
    default_locale: en
    default_login_methods: [passkey, qr, magic_link]
    two_factor_policy: required_any
    onboarding_return_urls: [https://partners.freight.example/welcome]
    contact_email: it@freight.example
    terms_url: https://freight.example/terms/2030-01
    blocked_email_domains: [spam.example]
    branding:
      company_name: Northern Freight Ltd
      primary_color: '#14487a'
      logo_url: https://static.freight.example/logo.png
      favicon_url: https://static.freight.example/favicon.png
      custom_css: |
        h1 { letter-spacing: 0.02em; }

    applications:
      - name: Dispatch
        description: Routes, loads and the depots' kiosks
        rp_id: freight.example
        allowed_origins: [https://dispatch.freight.example]
        user_verification: required
        session_lifetime_seconds: 43200
        claims_namespace: https://freight.example/claims
        api_audience: https://api.freight.example
        profile_claims: true
        qr_enabled: true
        qr_same_network_only: true
        bridge_enabled: true
        enrollment_enabled: true
        enrollment_max_tickets: 20
        email_codes_enabled: false
        otp_recovery_enabled: true

        clients:
          - client_name: Dispatch web
            client_type: confidential
            redirect_uris: [https://dispatch.freight.example/callback]
            post_logout_redirect_uris: [https://dispatch.freight.example/]
            backchannel_logout_uri: https://dispatch.freight.example/logout
            scope: openid profile email routes:read
            resources: [https://routes.freight.example]
            claim_mappings: [{ claim: teams, from: roles, default: [visitors] }]
            skip_consent: true
            secret: { label: first deployment, expires_in: 6m }
          - client_name: Drivers' app
            client_id: freight-drivers
            client_type: public
            application_type: native
            redirect_uris: ['example.freight.drivers:/callback']
            login_methods: [passkey]
            require_pkce: true

        resources:
          - { name: Routes, audience: 'https://routes.freight.example', scopes: ['routes:read'] }
        modules:
          - { name: Routing, slug: routing }
          - { name: Fax gateway, slug: fax, status: inactive }
        permissions:
          - { name: See routes, slug: 'routes:read', module: routing }
          - { name: Plan routes, slug: 'routes:plan', module: routing }
        roles:
          - { name: Driver, permissions: ['routes:read'] }
          - {
              name: Planner,
              description: Plans the day's routes,
              permissions: ['routes:read', 'routes:plan'],
            }
        claim_definitions:
          - {
              name: Depots,
              slug: depots,
              claim_type: 'string[]',
              validation_rules: { required: true, max: 5 },
            }
          - { name: Badge, slug: badge, claim_type: number, validation_rules: { min: 1000, max: 99999 } }
          - { name: Night shifts, slug: nights, claim_type: boolean }
          - { name: Licence, slug: licence, claim_type: json, include_in_id_token: true }
          - {
              name: Theme,
              slug: theme,
              claim_type: string,
              client_settable: true,
              validation_rules: { enum: [light, dark] },
            }

    companies:
      - name: Harbour Foods
        logo_url: https://harbour-foods.example/logo.png
        two_factor_policy: encouraged
        auto_join: false
        join_roles: [{ app: dispatch, role: driver }]

    directories:
      - { name: Okta }
      - { name: Harbour Entra, company: harbour-foods }

    groups:
      - { name: Night shift, roles: [{ app: dispatch, role: driver }] }
      - { name: Logistics, company: harbour-foods, roles: [{ app: dispatch, role: planner }] }

    users:
      - email: planner@freight.example
        email_verified: true
        given_name: Test
        family_name: Planner
        locale: en
        password: ${PLANNER_PASSWORD:-correct horse on the ring road}
        roles:
          - { app: dispatch, role: planner }
        companies:
          - { company: harbour-foods, admin: true, roles: [{ app: dispatch, role: driver }] }
        groups: [night-shift, 'harbour-foods:logistics']
        claims:
          - { app: dispatch, claim: depots, value: [north, harbour] }
          - { app: dispatch, claim: badge, value: 4711 }
          - { app: dispatch, claim: nights, value: false }
          - { app: dispatch, claim: licence, value: { class: C, points: 0 } }
      - external_user_id: driver-7
        status: inactive
        roles:
          - { app: dispatch, role: driver }
