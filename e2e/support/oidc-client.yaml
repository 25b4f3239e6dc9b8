version: '1.0'
allow_passwords: true
organizations:
  - name: Initech
    slug: initech
    applications:
      - name: Ledger
        slug: ledger
        roles:
          - { name: Clerk, slug: clerk }
        clients:
          - client_name: Ledger for the web
            client_type: confidential
            redirect_uris: ['${CALLBACK}']
            scope: openid profile email erp:read
            grant_types:
              - authorization_code
              - refresh_token
              - client_credentials
              - urn:ietf:params:oauth:grant-type:device_code
    users:
      - email: ana@example.com
        password: plum kettle orbit
        roles: [{ app: ledger, role: clerk }]
