import {
  emailAddress,
  keepsItsOrder,
  upstreamIdentity,
  userProfile,
  type UpstreamIdentity,
  type UserProfile,
} from '@mellon/contracts';
import { UpstreamError } from './failure.js';
import type { Claims, Reading } from './providers/provider.js';

const mostClaimBytes = 16_384;
const deepest = 5;

// `_claim_sources` holds the tokens of OpenID Connect's distributed claims. The others belong to one exchange.
const notAboutThePerson = /token|secret|password|^(_claim_sources|nonce|at_hash|c_hash|s_hash)$/i;

function withoutTokens(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth === deepest) return null;
  if (Array.isArray(value)) return value.map((each) => withoutTokens(each, depth + 1));
  return Object.fromEntries(
    Object.entries(value)
      .filter(([name]) => !notAboutThePerson.test(name))
      .map(([name, each]) => [name, withoutTokens(each, depth + 1)]),
  );
}

/** The largest claims are left out whole, since half a list of groups would pass for all of it. */
function capped(claims: Claims): Claims {
  let total = 0;
  const fitting = Object.entries(claims)
    .map((entry) => ({ name: entry[0], bytes: Buffer.byteLength(JSON.stringify(entry)) }))
    .sort((one, other) => one.bytes - other.bytes)
    .filter(({ bytes }) => (total += bytes) <= mostClaimBytes);
  const names = new Set(fitting.map(({ name }) => name));
  const kept = Object.fromEntries(Object.entries(claims).filter(([name]) => names.has(name)));
  // Named as Entra names what it leaves out, so that a mapping takes them for unknown and not for empty.
  const omitted = Object.keys(claims)
    .filter((name) => !names.has(name) && name.length <= 200)
    .slice(0, 20);
  if (omitted.length === 0) return kept;
  return {
    ...kept,
    _claim_names: {
      ...(kept._claim_names as object),
      ...Object.fromEntries(omitted.map((name) => [name, 'too_large'])),
    },
  };
}

/** A field that Mellon would not take from an administrator is left out, and stops no sign-in. */
function validFields(profile: Reading['profile']): Partial<UserProfile> {
  return Object.fromEntries(
    Object.entries(profile).flatMap(([field, value]) => {
      const { data } = userProfile.shape[field as keyof UserProfile].safeParse(value);
      return typeof data === 'string' && keepsItsOrder(data) ? [[field, data]] : [];
    }),
  );
}

export function identityOf(reading: Reading): UpstreamIdentity {
  // A larger number has lost digits in parsing, and could be somebody else's.
  const id = Number.isSafeInteger(reading.subject) ? String(reading.subject) : reading.subject;
  const { data: subject } = upstreamIdentity.shape.subject.safeParse(id);
  if (subject === undefined)
    throw new UpstreamError(
      'refused',
      'The provider gave no id for the user that is text of up to 500 characters or a whole number below 2^53.',
    );
  const { data: email } = emailAddress.safeParse(reading.email);
  return {
    subject,
    email,
    isEmailTrusted: email !== undefined && reading.isEmailTrusted,
    profile: validFields(reading.profile),
    claims: capped(withoutTokens(reading.claims) as Claims),
  };
}
