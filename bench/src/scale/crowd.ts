import { randomUUID } from 'node:crypto';
import { routes } from '@mellon/contracts';
import { AdminApi, queryOnce, SoftwarePasskey } from '@mellon/testing';
import type { ApplicationPage } from '../clients/mellon-browser.js';
import type { User } from '../clients/relying-party.js';
import type { Deployment } from '../deployment.js';

const perImport = 250;
const origin = 'http://localhost:3000';

// Ids in no order, and none that the load generator could not work out again.
export const idOf = (kind: string): string =>
  `(overlay(overlay(md5('${kind}' || n) placing '7' from 13) placing '8' from 17))::uuid`;

// The rows that a sign-up and one earlier sign-in leave. A million sign-ups would take an hour.
const insertUsers = `
  with crowd as materialized (
    select n, ${idOf('user')} as id, ${idOf('passkey')} as passkey, ($1::uuid[])[n % cardinality($1) + 1] as organization
    from generate_series($2::int, $3::int) n),
  users as (
    insert into identity.users select id, organization, 'user-' || n, 'person', null, false, 'active', null, null, 'backend', '{}',
      false, null, '{}', 'user-' || n, now(), now() from crowd),
  events as (
    insert into identity.events select id, 1, 'user', 'user.created', 1, organization, id, '{"type":"system"}', 'bench', now(),
      jsonb_build_object('organizationId', organization, 'origin', 'backend', 'userType', 'person', 'emailVerified', false),
      jsonb_build_object('externalId', 'user-' || n) from crowd),
  passkeys as (
    insert into identity.passkeys select passkey, organization, id, 'localhost', md5('credential' || n), $4, md5('handle' || n),
      '00000000-0000-0000-0000-000000000000', false, '{}', null, now(), null from crowd),
  usage as (insert into identity.passkey_usage select passkey, 0, true, true, now() from crowd),
  activity as (insert into identity.user_activity select id, now(), 1 from crowd)
  select id, md5('credential' || n) as credential, md5('handle' || n) as handle, n from crowd where n % $5 = 0`;

async function addOrganizations(
  mellon: Deployment,
  count: number,
): Promise<(ApplicationPage & { organizationId: string })[]> {
  for (let done = 0; done < count; done += perImport) {
    const slugs = Array.from({ length: Math.min(perImport, count) }, () => `tenant-${randomUUID()}`);
    const manifest = {
      version: '1.0' as const,
      organizations: slugs.map((slug) => ({ name: slug, slug })),
      applications: slugs.map((slug) => ({
        name: 'Shop',
        slug: 'shop',
        organization_slug: slug,
        allowed_origins: [origin],
      })),
    };
    await new AdminApi(mellon).call(routes.importManifest, { manifest, mode: 'merge' });
  }
  return queryOnce(
    mellon.databaseUrl,
    `select organization_id as "organizationId", publishable_key as "publishableKey", $1::text as origin from identity.applications where slug = 'shop'`,
    [origin],
  );
}

/**
 * Spreads users evenly over organizations, and returns one in every `step` of them with their site. All have one private
 * key, which saves Mellon nothing: it keeps no key between sign-ins.
 */
export async function addCrowd(
  mellon: Deployment,
  { users, organizations, step }: Record<'users' | 'organizations' | 'step', number>,
): Promise<[ApplicationPage, User][]> {
  const sites = await addOrganizations(mellon, organizations);
  const passkey = new SoftwarePasskey({ origin });
  const sample: [ApplicationPage, User][] = [];
  for (let from = 0; from < users; from += 100_000) {
    const values = [
      sites.map(({ organizationId }) => organizationId),
      from,
      Math.min(from + 100_000, users) - 1,
      passkey.publicKey.toString('base64url'),
      step,
    ];
    for (const { id, credential, handle, n } of await queryOnce<
      Record<'id' | 'credential' | 'handle', string> & { n: number }
    >(mellon.databaseUrl, insertUsers, values))
      sample.push([
        sites[n % sites.length] as ApplicationPage,
        {
          id,
          assert: (options) => ({
            ...passkey.assert(options, { userHandle: handle }),
            id: credential,
            rawId: credential,
          }),
        },
      ]);
  }
  await queryOnce(mellon.databaseUrl, 'vacuum analyze');
  await mellon.settle();
  return sample;
}
