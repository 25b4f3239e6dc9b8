import Bowser from 'bowser';

/** Only names from the parser's own lists get through: whoever relays a code also writes its user agent. */
export function describeUserAgent(userAgent = ''): { browser?: string; system?: string } {
  if (userAgent === '') return {};
  const { browser, os } = Bowser.parse(userAgent);
  return {
    browser: Object.values(Bowser.BROWSER_MAP).find((name) => name === browser.name),
    system: os.name,
  };
}
