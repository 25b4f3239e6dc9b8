import { AuthError } from './auth-error.js';
import type { Caller } from './caller.js';
import { checkCompany, type WantedCompany } from './company.js';

/** A list would leave open whether one of it is enough. */
export type Wanted = string | { allOf: string[] } | { anyOf: string[] };

export interface Requirement {
  /** The company that the token must be for: `true` for any, an id or a slug, or `({ params }) => params.company`. */
  company?: WantedCompany;
  roles?: Wanted;
  scopes?: Wanted;
  permissions?: Wanted;
  /** How the user signed in, such as `mfa` or `passkey`. */
  amr?: Wanted;
  /** The most seconds since they did. A token with an actor never meets it. */
  maxAge?: number;
  /** Asks Mellon whether the token still stands. */
  online?: boolean;
}

/** `optional` lets in a request without a token, but not one with a bad token. */
export type Rule = Requirement | 'optional' | 'anonymous';

const known = ['company', 'roles', 'scopes', 'permissions', 'amr', 'maxAge', 'online'];

function lacking(held: string[], wanted: Wanted | undefined): string | undefined {
  if (wanted === undefined) return undefined;
  if (typeof wanted === 'string') return held.includes(wanted) ? undefined : wanted;
  const [form, ...others] = Object.entries<string[]>(wanted);
  if (!form?.[1].length || others.length > 0 || !['allOf', 'anyOf'].includes(form[0]))
    throw new TypeError(
      'Give one name, or one list that is not empty: { allOf: [a, b] } or { anyOf: [a, b] }.',
    );
  if ('allOf' in wanted) return wanted.allOf.find((each) => !held.includes(each));
  return wanted.anyOf.some((each) => held.includes(each)) ? undefined : wanted.anyOf.join(' or ');
}

/** The fewest scopes that meet a requirement. */
export function scopesFor({ scopes = { allOf: [] } }: Requirement): string[] {
  if (typeof scopes === 'string') return [scopes];
  return 'anyOf' in scopes ? scopes.anyOf.slice(0, 1) : scopes.allOf;
}

export function check(caller: Caller, requirement: Requirement): void {
  // A misspelt demand must not let everybody in.
  const unknown = Object.keys(requirement).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new TypeError(`A requirement has no "${unknown}". It has ${known.join(', ')}.`);

  const [unset] = Object.entries(requirement).find(([, wanted]) => wanted === undefined) ?? [];
  if (unset) throw new TypeError(`The requirement's "${unset}" is undefined.`);

  checkCompany(caller, requirement.company);
  for (const kind of ['roles', 'scopes', 'permissions'] as const) {
    const missing = lacking(caller[kind], requirement[kind]);
    if (missing !== undefined)
      throw new AuthError('insufficient_scope', `This needs the ${kind.slice(0, -1)} ${missing}.`, {
        scopes: kind === 'scopes' ? scopesFor(requirement) : [],
      });
  }
  const method = lacking(caller.amr, requirement.amr);
  const { maxAge } = requirement;
  if (method !== undefined)
    throw new AuthError('insufficient_user_authentication', `This needs a sign-in with ${method}.`);
  const signedInAt = caller.actor ? undefined : caller.authTime;
  if (maxAge !== undefined && !(signedInAt && Date.now() - signedInAt.getTime() <= maxAge * 1000))
    throw new AuthError(
      'insufficient_user_authentication',
      `This needs a sign-in in the last ${maxAge} seconds.`,
      { maxAge },
    );
}
