import { MellonError } from '@mellon/contracts';

// How a connection or a company comes to hold a mail domain. Each decision gives the same list if nothing changes.

export interface ClaimedDomain {
  domain: string;
  /** It is no secret, since it goes into the DNS. */
  token: string;
  verifiedAt: string | null;
}

interface Holder {
  domains: ClaimedDomain[];
}

const mostDomains = 50;

// Their owners could prove them, but do not speak for the people who have a mailbox there.
const publicMail =
  /^(gmail|googlemail|outlook|hotmail|live|msn|yahoo|icloud|me|aol|proton|protonmail|gmx|yandex|qq|163)\.[a-z]{2,3}(\.[a-z]{2})?$/;

export const domainOf = (address: string): string => address.slice(address.lastIndexOf('@') + 1);

export const recordOf = ({ domain, token }: ClaimedDomain): Record<'recordName' | 'recordValue', string> => ({
  recordName: `_mellon-challenge.${domain}`,
  recordValue: `mellon-domain=${token}`,
});

export const shownDomains = ({ domains }: Holder): object[] =>
  domains.map((each) => ({ ...each, ...recordOf(each) }));

export const provedDomains = ({ domains }: Holder): string[] =>
  domains.filter(({ verifiedAt }) => verifiedAt).map(({ domain }) => domain);

export function claimedDomain({ domains }: Holder, domain: string): ClaimedDomain {
  const claimed = domains.find((each) => each.domain === domain);
  if (!claimed) throw new MellonError('not_found', `It has not claimed ${domain}.`);
  return claimed;
}

/** A claim blocks nobody until it is proved. */
export function withClaim({ domains }: Holder, domain: string, token: string): ClaimedDomain[] {
  if (publicMail.test(domain))
    throw MellonError.invalid([{ path: 'domain', message: 'is that of a public mail service' }]);
  if (domains.some((each) => each.domain === domain)) return domains;
  if (domains.length >= mostDomains)
    throw new MellonError('limit_reached', `It may have ${mostDomains} domains at most.`);
  return [...domains, { domain, token, verifiedAt: null }];
}

/** `records` are the TXT records under the domain's record name. */
export function withProof(holder: Holder, domain: string, records: string[], now: string): ClaimedDomain[] {
  const claimed = claimedDomain(holder, domain);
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
    ? holder.domains
    : holder.domains.map((each) => (each === claimed ? { ...each, verifiedAt: now } : each));
}

export function withoutClaim(holder: Holder, domain: string): ClaimedDomain[] {
  const claimed = claimedDomain(holder, domain);
  return holder.domains.filter((each) => each !== claimed);
}
