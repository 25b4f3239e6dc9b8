import { createPrivateKey } from 'node:crypto';
import {
  checkPermissions,
  MellonError,
  operators,
  type Administrator,
  type ConnectionType,
  type ConnectionSettings,
} from '@mellon/contracts';
import { changedFields } from '@mellon/event-store';
import { trustFields } from './saml-settings.js';

// What the API and a provisioning file check alike, beside the decider.

const mostConnections = 100;
const mostOfCompany = 5;

export function checkRoomIn(
  organizationId: string,
  connections: number,
  company: string | null = null,
): void {
  if (organizationId === operators.id)
    throw new MellonError('forbidden', 'Operators sign in with passkeys only.');
  if (company && connections >= mostOfCompany)
    throw new MellonError('limit_reached', `A company may have ${mostOfCompany} connections at most.`);
  if (connections >= mostConnections)
    throw new MellonError(
      'limit_reached',
      `An organization may have ${mostConnections} connections at most.`,
    );
}

export function checkSecret(type: ConnectionType, secret: string | undefined): void {
  if ((type === 'saml') !== (secret === undefined)) {
    const message = type === 'saml' ? 'is not for the type saml' : 'is required to create the connection';
    throw MellonError.invalid([{ path: 'clientSecret', message }]);
  }
  if (type !== 'apple' || secret === undefined) return;
  try {
    if (createPrivateKey(secret).asymmetricKeyDetails?.namedCurve === 'prime256v1') return;
  } catch {
    // It is refused below.
  }
  throw MellonError.invalid([{ path: 'clientSecret', message: "must be the text of the key's .p8 file" }]);
}

/** Whoever decides whom an enterprise connection lets in can create users who are vouched for. */
export function checkMayVouch(principal: Administrator, enterprise: boolean | undefined): void {
  if (enterprise) checkPermissions(principal, ['user:create'], 'For an enterprise connection, one');
}

/** For a client's `connections`. What it listed before may stay, although that connection has been deleted since. */
export function checkKnown(known: string[], wanted?: string[] | null, before?: string[] | null): void {
  const unknown = wanted?.find((slug) => !known.includes(slug) && !before?.includes(slug));
  if (unknown)
    throw MellonError.invalid([
      { path: 'connections', message: `names "${unknown}", and the organization has no such connection` },
    ]);
}

/** Whoever decides whom the connection lets in, or what their claims give, can hand out its mapped roles. */
export function touchesRoles(
  before: Partial<ConnectionSettings> = {},
  wanted: Partial<ConnectionSettings>,
): boolean {
  const changes = changedFields({ roleMappings: [], ...before }, wanted);
  const widens = ['clientId', 'scopes', 'tenantIds', 'hostedDomains', ...trustFields].some(
    (field) => field in changes,
  );
  return 'roleMappings' in changes || (widens && (before.roleMappings ?? []).length > 0);
}

/** Whoever chooses a SAML connection's certificates can sign in as any user who is linked to it. */
export const touchesTrust = (before: ConnectionSettings, wanted: Partial<ConnectionSettings>): boolean =>
  Object.keys(changedFields(before, wanted)).some((field) => trustFields.includes(field));

export function checkMayMapRoles(
  administrator: Administrator,
  before: Partial<ConnectionSettings> | undefined,
  wanted: Partial<ConnectionSettings>,
): void {
  if (touchesRoles(before, wanted))
    checkPermissions(administrator, ['role:assign'], 'To change who gets mapped roles, one');
}
