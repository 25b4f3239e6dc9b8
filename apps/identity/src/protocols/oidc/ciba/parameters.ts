import { excessIn, type JsonLimits } from '@mellon/contracts';
import { errors, type KoaContextWithOIDC } from 'oidc-provider';
import { whyUnreadable } from '../../../users/approvals/readable-text.js';

const longestMessage = 200;

// A person has to read all of it.
const detailLimits: JsonLimits = { depth: 6, fields: 20, items: 20, characters: 500, values: 100 };

const usualSeconds = 300;
const longestSeconds = 900;

export const lifetimeOf = ({ oidc }: KoaContextWithOIDC): number =>
  Math.min(Number(oidc.params?.requested_expiry ?? usualSeconds), longestSeconds);

export function checkBindingMessage(message = ''): void {
  const problem =
    message.length > longestMessage
      ? `must have at most ${longestMessage} characters`
      : whyUnreadable(message);
  if (problem) throw new errors.InvalidBindingMessage(`binding_message ${problem}`);
}

function refuse(problem: string): never {
  throw new errors.InvalidAuthorizationDetails(`authorization_details ${problem}`);
}

/** The digits of a number that count, without its point, its exponent and the zeros around them. */
const digitsOf = (number: string): string => number.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');

function checkMember(name: string, value: unknown, { source = '' }: { source?: string } = {}): unknown {
  const problem = whyUnreadable(name) ?? (typeof value === 'string' ? whyUnreadable(value) : undefined);
  if (problem) refuse(problem);
  if (typeof value === 'number' && !(Number.isFinite(value) && digitsOf(String(value)) === digitsOf(source)))
    refuse('has a number that would be rounded: send it as a string');
  return value;
}

const hasType = (detail: unknown): boolean => {
  const { type } = (detail ?? {}) as { type?: unknown };
  return typeof type === 'string' && type !== '';
};

/**
 * RFC 9396. The library's own feature wants every type named when it starts, but here the types are a matter between a
 * client and its API. Returns the one spelling that is shown, signed and put into the token.
 */
export function readAuthorizationDetails(text: string): string {
  let details: unknown;
  try {
    details = JSON.parse(text, checkMember);
  } catch (error) {
    if (error instanceof errors.OIDCProviderError) throw error;
    refuse('is not JSON');
  }
  const excess = excessIn(details, detailLimits);
  if (excess) refuse(excess);
  if (!Array.isArray(details) || details.length === 0 || !details.every(hasType))
    refuse('must be a list of one or more objects, each with a type');
  return JSON.stringify(details);
}

/** No other page would show them to the user. */
export function checkAuthorizationDetails({ oidc }: KoaContextWithOIDC, text: string | undefined): void {
  if (text === undefined) return;
  if (oidc.route !== 'backchannel_authentication') refuse('is taken only at the backchannel endpoint');
  readAuthorizationDetails(text);
}
