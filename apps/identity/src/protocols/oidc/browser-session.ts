import type { Session } from 'oidc-provider';

/** What Mellon keeps in the library's session, which a browser has for each organization. */
export interface BrowserSession {
  /** The session that the latest login opened. Single sign-on rests on it. */
  first?: string;
  /** The sessions opened since, that one included. */
  byClient: Partial<Record<string, string>>;
  /** Those that end when the browser signs out, from earlier logins too. */
  endingWithIt: string[];
}

// The only place for more than the library's own fields is a client's entry. No client can have this id.
const entry = 'mellon-browser';

export function browserOf(session: Session): BrowserSession {
  const entries = (session.authorizations ??= {}) as Record<string, Partial<BrowserSession> | undefined>;
  return (entries[entry] = Object.assign(entries[entry] ?? {}, {
    byClient: {},
    endingWithIt: [],
    ...entries[entry],
  }));
}
