import {
  customClaimPrefix,
  emailAddress,
  hookClaimPrefix,
  type SamlAttribute,
  type SamlClientSettings,
} from '@mellon/contracts';
import { oidcClaims, type Claims } from '../../tokens/claims/claims.js';
import type { ClientSession } from '../../tokens/client-sessions/client-sessions.js';
import type { Statement } from './response.js';

/** All that a client's settings can name. */
export type Sources = Map<string, unknown>;

const longestNameId = 256;

/** SAML cannot say that an address or a number is unverified, so such a one is in no assertion. */
export function sourcesOf(session: ClientSession, fromHook: Claims = {}): Sources {
  const claims = oidcClaims({ ...session, claimMappings: [] }, 'profile email phone groups', 'id_token');
  return new Map<string, unknown>([
    ...Object.entries(claims),
    ['email', session.emailVerified ? session.email : undefined],
    ['phone_number', session.profile.phoneNumberVerified ? session.profile.phoneNumber : undefined],
    // Somebody who signs up alone may choose their external id, and joining a company proves nothing of it.
    ['external_user_id', session.isIdProven ? session.externalUserId : undefined],
    ['company', session.company?.slug],
    ...session.claims.map(({ name, value }) => [customClaimPrefix + name, value] as const),
    ...Object.entries(fromHook).map(([name, value]) => [hookClaimPrefix + name, value] as const),
  ]);
}

const textsOf = (value: unknown): string[] =>
  [value]
    .flat()
    .filter((each) => each !== undefined && each !== null && each !== '')
    .map((each) => (typeof each === 'string' ? each : JSON.stringify(each)));

// Parsers disagree on the others, and a signature would then break.
const withPlainLineEnds = (text: string): string => text.replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n');

/** An attribute for which the user has no value is left out. */
export function attributesOf(wanted: SamlAttribute[], sources: Sources): Statement['attributes'] {
  return wanted
    .map(({ name, from = '', template = '{value}', values }) => ({
      name,
      values:
        values ??
        textsOf(sources.get(from)).map((text) =>
          template.replaceAll('{value}', () => withPlainLineEnds(text)),
        ),
    }))
    .filter(({ values }) => values.length > 0);
}

/** The claim that a client's NameID comes from. With none, the NameID is random. */
export const nameIdSourceOf = ({ nameIdFrom, nameIdFormat }: SamlClientSettings): string | undefined =>
  nameIdFrom ?? (nameIdFormat === 'emailAddress' ? 'email' : undefined);

/** A service provider hands an account to whoever has this name, so there is none unless Mellon can stand behind it. */
export function nameIdFrom(
  source: string,
  sources: Sources,
  { nameIdFormat }: Pick<SamlClientSettings, 'nameIdFormat'>,
  user: Pick<ClientSession, 'email' | 'emailVerified'>,
): string | undefined {
  const [name, another] = textsOf(sources.get(source));
  // XML parsers rewrite some of these, and many readers trim the text, so two names could be read as one.
  if (!name || another || name.length > longestNameId || /[\p{C}\u2028\u2029]|^\s|\s$/u.test(name))
    return undefined;

  const address = emailAddress.safeParse(name).data;
  if (address && !user.emailVerified && address === user.email) return undefined;
  return nameIdFormat === 'emailAddress' && !address ? undefined : name;
}
