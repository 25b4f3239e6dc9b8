import { MellonError } from '@mellon/contracts';
import { changedFields } from '@mellon/event-store';
import { provedDomains, withClaim, withoutClaim, withProof, type ClaimedDomain } from '../domains/claims.js';
import { checkNotDeleted, type Connection, type ConnectionEvent } from './decider.js';

const withDomains = (connection: Connection, domains: ClaimedDomain[]): ConnectionEvent[] =>
  domains === connection.domains ? [] : [{ type: 'connection.domains_changed', data: { domains } }];

export function claimDomain(connection: Connection, domain: string, token: string): ConnectionEvent[] {
  checkNotDeleted(connection);
  if (!connection.enterprise)
    throw MellonError.invalid([{ path: 'domain', message: 'is only for an enterprise connection' }]);
  return withDomains(connection, withClaim(connection, domain, token));
}

export function proveDomain(
  connection: Connection,
  domain: string,
  records: string[],
  now: string,
): ConnectionEvent[] {
  checkNotDeleted(connection);
  return withDomains(connection, withProof(connection, domain, records, now));
}

export function giveUpDomain(connection: Connection, domain: string): ConnectionEvent[] {
  checkNotDeleted(connection);
  return withDomains(connection, withoutClaim(connection, domain));
}

export const passTest = ({ isDeleted }: Connection, testedAt: string): ConnectionEvent[] =>
  isDeleted ? [] : [{ type: 'connection.tested', data: { testedAt } }];

/** It would lock people out if the connection did not work. */
export function enforce(
  connection: Connection,
  wanted: Partial<Pick<Connection, 'ssoOnly' | 'exemptUserIds'>>,
): ConnectionEvent[] {
  checkNotDeleted(connection);
  const data = changedFields(connection, wanted);
  const lack = [
    !connection.enabled && 'to be switched on',
    provedDomains(connection).length === 0 && 'a proved domain',
    !connection.testedAt && 'a test that has passed',
  ].find(Boolean);
  if (data.ssoOnly && lack)
    throw MellonError.invalid([
      { path: 'enabled', message: `cannot be set yet: the connection needs ${lack}` },
    ]);
  return Object.keys(data).length > 0 ? [{ type: 'connection.enforcement_changed', data }] : [];
}
