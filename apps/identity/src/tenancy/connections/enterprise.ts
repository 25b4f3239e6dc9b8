import { MellonError } from '@mellon/contracts';
import { changedFields } from '@mellon/event-store';
import { checkNotDeleted, type ClaimedDomain, type Connection, type ConnectionEvent } from './decider.js';

const mostDomains = 50;

export const recordOf = ({ domain, token }: ClaimedDomain): Record<'recordName' | 'recordValue', string> => ({
  recordName: `_mellon-challenge.${domain}`,
  recordValue: `mellon-domain=${token}`,
});

export const provedDomains = ({ domains }: Connection): string[] =>
  domains.filter(({ verifiedAt }) => verifiedAt).map(({ domain }) => domain);

export const domainOf = (address: string): string => address.slice(address.lastIndexOf('@') + 1);

// Their owners could prove them, but do not speak for the people who have a mailbox there.
const publicMail =
  /^(gmail|googlemail|outlook|hotmail|live|msn|yahoo|icloud|me|aol|proton|protonmail|gmx|yandex|qq|163)\.[a-z]{2,3}(\.[a-z]{2})?$/;

const withDomains = (domains: ClaimedDomain[]): ConnectionEvent[] => [
  { type: 'connection.domains_changed', data: { domains } },
];

export function claimedDomain({ domains }: Connection, domain: string): ClaimedDomain {
  const claimed = domains.find((each) => each.domain === domain);
  if (!claimed) throw new MellonError('not_found', `The connection has not claimed ${domain}.`);
  return claimed;
}

/** A claim blocks nobody until it is proved. */
export function claimDomain(connection: Connection, domain: string, token: string): ConnectionEvent[] {
  checkNotDeleted(connection);
  const { domains, enterprise } = connection;
  if (!enterprise)
    throw MellonError.invalid([{ path: 'domain', message: 'is only for an enterprise connection' }]);
  if (publicMail.test(domain))
    throw MellonError.invalid([{ path: 'domain', message: 'is that of a public mail service' }]);
  if (domains.some((each) => each.domain === domain)) return [];
  if (domains.length >= mostDomains)
    throw new MellonError('limit_reached', `A connection may have ${mostDomains} domains at most.`);
  return withDomains([...domains, { domain, token, verifiedAt: null }]);
}

/** `records` are the TXT records under the domain's record name. */
export function proveDomain(
  connection: Connection,
  domain: string,
  records: string[],
  now: string,
): ConnectionEvent[] {
  checkNotDeleted(connection);
  const claimed = claimedDomain(connection, domain);
  const { recordName, recordValue } = recordOf(claimed);
  if (!records.includes(recordValue))
    throw new MellonError(
      'domain_not_proved',
      `${recordName} has no TXT record with the value ${recordValue}.`,
      {
        hint: 'A new record can take some minutes to be seen.',
      },
    );
  return claimed.verifiedAt
    ? []
    : withDomains(connection.domains.map((each) => (each === claimed ? { ...each, verifiedAt: now } : each)));
}

export function giveUpDomain(connection: Connection, domain: string): ConnectionEvent[] {
  checkNotDeleted(connection);
  const claimed = claimedDomain(connection, domain);
  return withDomains(connection.domains.filter((each) => each !== claimed));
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
