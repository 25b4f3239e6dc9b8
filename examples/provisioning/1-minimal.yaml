# yaml-language-server: $schema=../../docs/provisioning.schema.json
# The least that lets a page on your machine use passkeys:
#   mellon provision -f examples/provisioning/1-minimal.yaml
version: '1.0'

organizations:
  - name: Bookshop
    applications:
      - name: Storefront
        rp_id: localhost
        allowed_origins: [http://localhost:3000]
