# yaml-language-server: $schema=../../docs/provisioning.schema.json
# Roles, permissions and a claim, which tokens then carry, and a first user who has them.
version: '1.0'

organizations:
  - name: Newsroom
    # Nobody signs up alone. `mellon user enroll editor-1 --org newsroom` gives a link to a first passkey.
    registration: ticket
    applications:
      - name: Desk
        rp_id: localhost
        allowed_origins: [http://localhost:3000]
        permissions:
          - { name: Draft articles, slug: 'articles:draft' }
          - { name: Publish articles, slug: 'articles:publish' }
        roles:
          - name: Writer
            permissions: ['articles:draft']
          - name: Editor
            permissions: ['articles:draft', 'articles:publish']
        claim_definitions:
          - name: Section
            slug: section
            claim_type: string
            validation_rules: { enum: [politics, science, sport] }
    users:
      - external_user_id: editor-1
        email: editor@newsroom.example
        roles:
          - { app: desk, role: editor }
        claims:
          - { app: desk, claim: section, value: science }
