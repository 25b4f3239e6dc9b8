import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateConnections implements MigrationInterface {
  readonly name = 'CreateConnections1798675200016';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table identity.connections (
        id uuid primary key,
        organization_id uuid not null,
        slug text not null,
        name text not null,
        type text not null,
        enabled boolean not null,
        enterprise boolean not null
      );
      create unique index connections_slug on identity.connections (organization_id, slug);

      create table identity.connection_domains (
        connection_id uuid not null,
        domain text not null,
        organization_id uuid not null,
        sso_only boolean not null,
        exempt_user_ids uuid[] not null,
        updated_at timestamptz not null,
        primary key (connection_id, domain)
      );
      create unique index connection_domains_domain on identity.connection_domains (organization_id, domain);

      create table identity.connection_secrets (
        connection_id uuid primary key,
        sealed text not null
      );

      create table identity.user_identities (
        user_id uuid not null,
        connection_id uuid not null,
        subject text not null,
        primary key (user_id, connection_id)
      );
      create unique index user_identities_subject on identity.user_identities (connection_id, subject);

      alter table identity.clients add column connections text[];
      alter table identity.sessions add column connection_id uuid;
      alter table identity.users add column claimed_email text;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      drop table identity.user_identities, identity.connection_domains, identity.connection_secrets, identity.connections;
      alter table identity.clients drop column connections;
      alter table identity.users drop column claimed_email;
      alter table identity.sessions drop column connection_id
    `);
  }
}
