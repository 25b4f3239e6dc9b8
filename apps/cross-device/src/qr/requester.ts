import Bowser from 'bowser';

/**
 * Returns only names from the parser's own lists, because an attacker who relays a QR code also controls the user
 * agent.
 */
export function describeUserAgent(userAgent = ''): { browser?: string; system?: string } {
  if (userAgent === '') return {};
  const { browser, os } = Bowser.parse(userAgent);
  return {
    browser: Object.values(Bowser.BROWSER_MAP).find((name) => name === browser.name),
    system: os.name,
  };
}
