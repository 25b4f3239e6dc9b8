import { z } from 'zod';

const androidOrigin = /^android:apk-key-hash:[\w-]{43}$/;

/** The origin of a page that a mobile or desktop app serves to its own web view, such as `capacitor://localhost`. */
export function webViewOrigin(text: string): string | undefined {
  const origin = text.toLowerCase().replace(/\/$/, '');
  const isWebView = /^[a-z][a-z\d+.-]*:\/\/[a-z\d.-]+$/.test(origin) && URL.parse(origin)?.origin === 'null';
  return isWebView && !hasUnsafeScheme(new URL(origin)) ? origin : undefined;
}

export const hasUnsafeScheme = ({ protocol }: URL): boolean =>
  /^(javascript|data|vbscript|file|blob|about):$/.test(protocol);

export function isLocalhost(hostname: string): boolean {
  return hostname === 'localhost' || hostname.endsWith('.localhost');
}

export const isLoopback = (hostname: string): boolean =>
  ['localhost', '127.0.0.1', '[::1]'].includes(hostname);

function problemWith(url: URL): string | undefined {
  if (url.protocol !== 'https:' && !(url.protocol === 'http:' && isLocalhost(url.hostname))) {
    return 'must begin with https://, or http:// for localhost: browsers offer passkeys nowhere else';
  }
  if (url.hostname.includes('*')) return 'must name one host: wildcards are not allowed';
  if (url.href !== `${url.origin}/`) return `must have no path, query or user name: use ${url.origin}`;
  return undefined;
}

/** An origin as people type it, turned into the spelling that browsers and Android send. */
export const origin = z
  .string()
  .max(300)
  .transform((typed, context) => {
    const text = typed.trim();
    if (androidOrigin.test(text)) return text;
    const ofWebView = webViewOrigin(text);
    if (ofWebView) return ofWebView;

    const url = URL.parse(text);
    const problem = text.startsWith('android:')
      ? "must be android:apk-key-hash: and the signing certificate's SHA-256 in base64url, without padding"
      : url
        ? problemWith(url)
        : 'must be an origin such as https://app.example.com';
    if (url && !problem) return url.origin;

    context.addIssue(`${JSON.stringify(text)} ${problem ?? ''}`);
    return z.NEVER;
  })
  .describe('Such as `https://app.example.com`, `capacitor://localhost` or `android:apk-key-hash:…`.');

export const origins = z
  .array(origin)
  .max(100)
  .transform((list) => [...new Set(list)]);

/** Where an application serves a page of its own: an origin, perhaps with a path, and no trailing slash. */
export const pageBaseUrl = z
  .string()
  .max(300)
  .transform((typed, context) => {
    const url = URL.parse(typed.trim());
    const bare = url && url.href === url.origin + url.pathname;
    if (bare && !problemWith(new URL(url.origin))) return url.href.replace(/\/+$/, '');

    context.addIssue('must be an https URL without a query, such as https://app.example.com');
    return z.NEVER;
  });
