import {
  checkNewNames,
  checkPermissions,
  MellonError,
  operators,
  operatorsOnly,
  permissionsIn,
  type Administrator,
  type AdminPermission,
  type AdminRole,
} from '@mellon/contracts';
import { existing, type Recorded } from '@mellon/event-store';
import { addSeconds, seconds } from '@mellon/service';
import { checkFuture } from '../../tenancy/secrets/secret.js';

export interface TokenFacts {
  organizationId: string;
  userId: string | null;
  roles: AdminRole[];
  permissions: AdminPermission[];
  issuedBy: string | null;
  expiresAt: string | null;
}

export type AdminTokenEvent =
  // A token's name is personal data, because people name tokens after themselves.
  | { type: 'admin_token.issued'; data: TokenFacts; personal?: { name: string } }
  | { type: 'admin_token.revoked'; data: object };

export interface AdminToken extends TokenFacts {
  id: string;
  name: string;
  createdAt: string;
  revokedAt: string | null;
}

export function evolve(state: AdminToken | undefined, event: Recorded<AdminTokenEvent>): AdminToken {
  switch (event.type) {
    case 'admin_token.issued':
      return {
        ...event.data,
        id: event.streamId,
        name: event.personal?.name ?? '',
        createdAt: event.occurredAt,
        revokedAt: null,
      };
    case 'admin_token.revoked':
      return { ...existing(state), revokedAt: event.occurredAt };
  }
}

/** This issuer has no limit, since access to the database already allows everything. */
export function issueServersToken(): AdminTokenEvent[] {
  const data: TokenFacts = {
    organizationId: operators.id,
    userId: null,
    roles: ['super-admin'],
    permissions: [],
    issuedBy: null,
    expiresAt: null,
  };
  return [{ type: 'admin_token.issued', data, personal: { name: 'mellon init' } }];
}

interface Issuer extends Omit<Administrator, 'userId'>, Pick<TokenFacts, 'userId' | 'expiresAt'> {
  /** A person who has signed in, and holds no token that could set a limit. */
  isLogin: boolean;
}

const daysFromLogin = { usual: 90, most: 365 };

/** A token issued from a login always expires, so that a stolen login cannot become lasting access. */
function expiryFor(wanted: string | null, issuer: Issuer, now: string): string | null {
  const inDays = (days: number): string => addSeconds(now, days * seconds.day).toISOString();
  checkFuture(wanted, now);
  if (issuer.isLogin) {
    // A minute's slack, for a caller whose clock is ahead.
    if (wanted && wanted > addSeconds(inDays(daysFromLogin.most), seconds.minute).toISOString())
      throw MellonError.invalid([
        {
          path: 'expiresAt',
          message: `must be within ${daysFromLogin.most} days for a token that is issued from a login`,
        },
      ]);
    return wanted ?? inDays(daysFromLogin.usual);
  }
  if (issuer.expiresAt && wanted && wanted > issuer.expiresAt)
    throw new MellonError(
      'forbidden',
      `A token cannot outlast the one that issues it, which expires at ${issuer.expiresAt}.`,
    );
  return wanted ?? issuer.expiresAt;
}

export function issueToken(
  { name, ...wanted }: Omit<TokenFacts, 'issuedBy'> & { name: string },
  issuer: Issuer,
  now: string,
): AdminTokenEvent[] {
  checkNewNames({ name });
  const held = permissionsIn(wanted.organizationId, wanted);
  const forOperators = wanted.permissions.filter(
    (each) => operatorsOnly.includes(each) && !held.includes(each),
  );
  if (forOperators.length > 0)
    throw MellonError.invalid([
      { path: 'permissions', message: `a confined token cannot have ${forOperators.join(', ')}` },
    ]);
  if (held.length === 0)
    throw MellonError.invalid([{ path: 'roles', message: 'or permissions must name something' }]);
  checkPermissions(issuer, held, 'To issue such a token, one');

  if (issuer.userId && wanted.userId && wanted.userId !== issuer.userId)
    throw new MellonError(
      'forbidden',
      "An administrator's token issues only tokens that are tied to the same person.",
    );

  const data = {
    ...wanted,
    issuedBy: issuer.keyId,
    userId: wanted.userId ?? issuer.userId,
    expiresAt: expiryFor(wanted.expiresAt, issuer, now),
  };
  return [{ type: 'admin_token.issued', data, personal: { name } }];
}

export function revokeToken(token: AdminToken | undefined, revoker: Administrator): AdminTokenEvent[] {
  if (!token || (revoker.confinedTo && token.organizationId !== revoker.confinedTo))
    throw new MellonError('not_found', 'There is no such token.');
  if (token.id !== revoker.keyId)
    checkPermissions(revoker, permissionsIn(token.organizationId, token), 'To revoke that token, one');
  return endToken(token);
}

export function endToken({ revokedAt }: AdminToken): AdminTokenEvent[] {
  return revokedAt ? [] : [{ type: 'admin_token.revoked', data: {} }];
}
