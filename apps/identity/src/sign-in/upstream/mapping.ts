import {
  checkNewNames,
  userProfile,
  type ConnectionSettings,
  type RoleMapping,
  type UpstreamIdentity,
  type UserProfile,
} from '@mellon/contracts';

type Claims = UpstreamIdentity['claims'];

const memberOf = (value: unknown, name: string): unknown =>
  typeof value === 'object' && value !== null && Object.hasOwn(value, name)
    ? (value as Claims)[name]
    : undefined;

/** A claim's own name may hold dots, as a URL does. Otherwise they make a path. */
const claimIn = (claims: Claims, name: string): unknown =>
  memberOf(claims, name) ?? name.split('.').reduce(memberOf, claims);

function fitting(field: string, value: unknown): Partial<UserProfile> {
  try {
    const profile = userProfile.partial().parse({ [field]: value });
    checkNewNames(profile);
    return value === undefined || value === null ? {} : profile;
  } catch {
    // A value that does not fit its field must not keep anybody from signing in.
    return {};
  }
}

/** The standard claims, and over them those that the connection names. A provider's word on a telephone number proves nothing. */
export function mappedProfile(
  { profile, claims }: UpstreamIdentity,
  mappings: ConnectionSettings['profileMappings'],
): Partial<UserProfile> {
  return Object.entries(mappings).reduce<Partial<UserProfile>>(
    (all, [field, claim]) => ({ ...all, ...fitting(field, claimIn(claims, claim)) }),
    { ...profile, phoneNumberVerified: undefined },
  );
}

/** Entra leaves out a list that is too long, and names it in `_claim_names`. That means unknown, and not empty. */
export function verdictOn({ claim, value }: RoleMapping, claims: Claims): 'given' | 'withheld' | 'unknown' {
  const found = claimIn(claims, claim);
  const isOmitted = [claim, claim.replace(/\..*/, '')].some(
    (name) => memberOf(claims._claim_names, name) !== undefined,
  );
  if (found === undefined && isOmitted) return 'unknown';
  const values = [found].flat().filter((each) => ['string', 'number', 'boolean'].includes(typeof each));
  return values.map(String).includes(value) ? 'given' : 'withheld';
}

/** The provider itself says that the address is not verified. */
export const doubtsAddress = ({ claims }: UpstreamIdentity): boolean =>
  [false, 'false'].includes(claims.email_verified as string);
