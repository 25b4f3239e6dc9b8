const cookie = 'mellon-console';
const prefix = 'console ';

/** How the console's browser shows its session to the admin API. */
export const consoleSession = {
  cookie,
  /** Its name over HTTPS, which a page on a sibling host cannot set. */
  secureCookie: `__Host-${cookie}`,
  csrfHeader: 'x-csrf-token',

  /** What the gateway asks `identity` about. It holds spaces, so no bearer token can pass for one. */
  keyOf: (cookieValue: string, csrfToken: string): string => `${prefix}${cookieValue} ${csrfToken}`,
  partsOf: (key: string): string[] | undefined =>
    key.startsWith(prefix) ? key.split(' ').slice(1) : undefined,
};
