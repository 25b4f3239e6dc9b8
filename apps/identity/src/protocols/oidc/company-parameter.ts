import { builtInClients, companySlug } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';
import { errors, type KoaContextWithOIDC } from 'oidc-provider';
import { findCompany } from '../../tenancy/companies/directory.js';
import { requestOf } from '../relay/request.js';
import { clientOf } from './client-metadata.js';

const withoutCompany: string[] = [builtInClients.cli, builtInClients.console];

export const companyCheck =
  (sql: Sql) =>
  async (ctx: KoaContextWithOIDC, slug: string | undefined): Promise<void> => {
    if (slug === undefined) return;
    if (
      ctx.oidc.route === 'backchannel_authentication' ||
      withoutCompany.includes(clientOf(ctx.oidc.client).clientId)
    )
      throw new errors.InvalidRequest('company is not supported here');
    if (
      !companySlug.safeParse(slug).success ||
      !(await findCompany(sql, requestOf(ctx).organization.id, slug))
    )
      throw new errors.InvalidRequest('company must be the slug of a company');
  };

/** A grant stays in its company. A client that names another at the token endpoint must not take the token for that one's. */
export function checkSameCompany(
  { oidc }: KoaContextWithOIDC,
  granted: { slug: string } | null | undefined,
): void {
  const named = oidc.body?.company;
  if (named && named !== granted?.slug)
    throw new errors.InvalidRequest(
      'company is not that of the grant: switch with a new authorization request',
    );
}
