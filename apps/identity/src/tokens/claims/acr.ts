import type { SignInMethod } from '@mellon/contracts';

interface Authenticated {
  method: SignInMethod;
  amr: string[];
}

/** What an `acr` promises: a passkey on the device itself, two factors, or only a sign-in. */
export type Assurance = 'passkey' | 'two_factors' | 'any';

// The strongest first. `phr` is OpenID's word for phishing-resistant, and the URI is what Auth0's step-up sends.
const assurances = new Map<string, Assurance>([
  ['phr', 'passkey'],
  ['mfa', 'two_factors'],
  ['http://schemas.openid.net/pape/policies/2007/06/multi-factor', 'two_factors'],
  ['sfa', 'any'],
]);

export const acrValues = [...assurances.keys()];

function meets({ method, amr }: Authenticated, acr: string): boolean {
  const assurance = assurances.get(acr);
  return (
    assurance === 'any' ||
    (assurance === 'passkey' && method === 'passkey') ||
    (assurance === 'two_factors' && amr.includes('mfa'))
  );
}

/** The first of the wanted values that a session meets, or else the strongest that it does. */
export const acrOf = (session: Authenticated, wanted: string[] = []): string =>
  [...wanted, ...acrValues].find((acr) => meets(session, acr)) ?? 'sfa';

/** The least that meets one of the wanted values. Those that Mellon does not know ask for nothing. */
export function leastAssurance(wanted: string[]): Assurance {
  const known = wanted.map((acr) => assurances.get(acr));
  return (['any', 'two_factors', 'passkey'] as const).find((each) => known.includes(each)) ?? 'any';
}

export const needsStepUp = (session: Authenticated, wanted: string[]): boolean =>
  leastAssurance(wanted) !== 'any' && !wanted.some((acr) => meets(session, acr));
