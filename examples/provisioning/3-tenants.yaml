# yaml-language-server: $schema=../../docs/provisioning.schema.json
# One product for two customers, and one file for every environment:
#   DOMAIN=clinics.example mellon provision -f examples/provisioning/3-tenants.yaml --mode overwrite
version: '1.0'

x-booking: &booking
  name: Booking
  qr_number_matching: true
  session_lifetime_seconds: 28800
  permissions:
    - { name: See the calendar, slug: 'calendar:read' }
    - { name: Book appointments, slug: 'calendar:write' }
  roles:
    - { name: Reception, permissions: ['calendar:read', 'calendar:write'] }
    - { name: Practitioner, permissions: ['calendar:read'] }

organizations:
  - name: Harbour Clinic
    slug: harbour
    applications:
      - <<: *booking
        # Fixed, so that the page's code is the same wherever it is deployed.
        publishable_key: cli_harbour_booking
        rp_id: harbour.${DOMAIN:-localhost}
        allowed_origins: ['https://harbour.${DOMAIN:-localhost}']

  - name: Hillside Clinic
    slug: hillside
    audit_retention_days: 730
    applications:
      - <<: *booking
        publishable_key: cli_hillside_booking
        rp_id: hillside.${DOMAIN:-localhost}
        allowed_origins: ['https://hillside.${DOMAIN:-localhost}']
