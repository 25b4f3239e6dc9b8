import { MellonError } from '@mellon/contracts';
import type { SoleConnection } from '../../tenancy/connections/sso-only.js';
import type { Authentication } from '../../tokens/sessions/events.js';

export const ssoRequired = ({ name, slug }: SoleConnection): MellonError =>
  new MellonError('sso_required', `This account can sign in only through ${name}.`, {
    extra: { connection: slug },
  });

/** The authentication as it is recorded, for a user whose domain has this one way in. `evadesSso` says the same in SQL. */
export function underSsoOnly(
  sole: SoleConnection,
  userId: string,
  authentication: Authentication,
): Authentication {
  if (authentication.connectionId === sole.connectionId) return authentication;
  if (!authentication.passkey || !sole.exemptUserIds.includes(userId)) throw ssoRequired(sole);
  return { ...authentication, risks: [...authentication.risks, 'sso_exemption_used'] };
}
