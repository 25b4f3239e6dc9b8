/** What Mellon knows of a browser that has signed in to an organization, whatever the protocol. */
export interface BrowserSession {
  /** Who made the latest login, and when, in seconds since the epoch. */
  user?: { id: string; signedInAt: number };
  /** The session that the latest login opened. Single sign-on rests on it. */
  loginSessionId?: string;
  /** Each client's session since that login. */
  byClient: Partial<Record<string, string>>;
  /** The slug of the company that such a session is in. */
  companyByClient?: Partial<Record<string, string>>;
  /** The sessions that end when the browser signs out, from earlier logins too. */
  endingWithIt: string[];
  /** What a protocol keeps for this browser. Nothing else reads it. */
  protocolState?: object;
}

const mostRemembered = 100;

export const newBrowserSession = (): BrowserSession => ({ byClient: {}, endingWithIt: [] });

/** After a new login no client keeps the session that it had, since the user or their factors may be others. */
export function afterLogin(browser: BrowserSession, loginSessionId: string): BrowserSession {
  return { ...browser, loginSessionId, byClient: {}, companyByClient: {} };
}

export function endingWithBrowser(browser: BrowserSession, sessionId: string, ends = true): BrowserSession {
  const others = browser.endingWithIt.filter((each) => each !== sessionId);
  return { ...browser, endingWithIt: (ends ? [...others, sessionId] : others).slice(-mostRemembered) };
}

export function withClientSession(
  browser: BrowserSession,
  {
    clientId,
    sessionId,
    company,
    outlivesBrowser,
  }: { clientId: string; sessionId: string; company?: string; outlivesBrowser: boolean },
): BrowserSession {
  return {
    ...endingWithBrowser(browser, sessionId, !outlivesBrowser),
    byClient: { ...browser.byClient, [clientId]: sessionId },
    companyByClient: { ...browser.companyByClient, [clientId]: company },
  };
}
