import { decode } from './encoding.js';

interface Claims {
  token_use?: string;
  company?: { slug: string };
}

/** What a token says, unverified, to decide what to show next. The sandbox's token says nothing. */
export function claimsOf(token: string): Claims | undefined {
  try {
    return JSON.parse(new TextDecoder().decode(decode(token.split('.')[1] ?? ''))) as Claims;
  } catch {
    return undefined;
  }
}
