# yaml-language-server: $schema=../../docs/provisioning.schema.json
# An app for businesses: anybody may sign up and create a company, and every session is in one.
version: '1.0'

organizations:
  - name: Ledger
    slug: ledger
    applications:
      - name: Ledger
        company_required: true
        company_creation_enabled: true
        # An administrator can give only the roles that they hold, so a creator gets both.
        company_creator_roles: [accountant, reader]
        permissions:
          - { name: Read invoices, slug: 'invoices:read' }
          - { name: Write invoices, slug: 'invoices:write' }
        roles:
          - { name: Accountant, permissions: ['invoices:read', 'invoices:write'] }
          - { name: Reader, permissions: ['invoices:read'] }
        clients:
          - client_name: Ledger
            client_id: ledger-web
            client_type: confidential
            # Nobody has vouched for somebody who has only signed up.
            access: everyone
            skip_consent: true
            redirect_uris: ['http://localhost:${PORT:-3300}/callback']
            post_logout_redirect_uris: ['http://localhost:${PORT:-3300}']
