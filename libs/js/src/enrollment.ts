import type { Api } from './api.js';
import type { MellonConfig } from './config.js';
import { randomHex } from './encoding.js';
import { checkOptions } from './options.js';
import { registerPasskey } from './signals.js';
import { requireSupport, type CreationOptions } from './webauthn.js';

export interface EnrollOptions {
  ticketId: string;
  name?: string;
  customClaims?: Record<string, string | number | boolean>;
  signal?: AbortSignal;
}

export interface EnrollResult {
  sessionToken: string;
  credentialId: string;
  userId: string;
  entityId?: string;
  /** The ticket's, if it was issued with one. */
  redirectUrl?: string;
}

export type WireEnrolled = Record<'session_token' | 'credential_id' | 'user_id', string> & {
  entity_id?: string;
  redirect_url?: string;
};

// TryMellon's SDK uses this name, so a ticket that is on its way survives a change of SDK.
const storageKey = 'trymellon_context_hash';
let inMemory: string | undefined;

/** 32 random bytes that last as long as the tab, or as the page where storage is blocked. */
export function contextHash({ contextHashStorage }: MellonConfig): string {
  inMemory ??= randomHex(32);
  try {
    const storage = contextHashStorage ?? sessionStorage;
    const kept = storage.getItem(storageKey) ?? inMemory;
    storage.setItem(storageKey, kept);
    return kept;
  } catch {
    return inMemory;
  }
}

export function enrolled({
  session_token,
  credential_id,
  user_id,
  entity_id,
  redirect_url,
}: WireEnrolled): EnrollResult {
  return {
    sessionToken: session_token,
    credentialId: credential_id,
    userId: user_id,
    entityId: entity_id,
    redirectUrl: redirect_url,
  };
}

export async function enroll(api: Api, options: EnrollOptions): Promise<EnrollResult> {
  checkOptions(options, ['ticketId', 'name', 'customClaims', 'signal']);
  const { ticketId, name, customClaims, signal } = options;
  requireSupport();
  const ticket = { ticket_id: ticketId, context_hash: contextHash(api.config) };
  const { challenge } = await api.request<{ challenge: CreationOptions }>('/v1/enrollment/register/options', {
    body: ticket,
    signal,
  });
  return enrolled(
    await registerPasskey(challenge, { signal }, (credential) =>
      api.request('/v1/enrollment/register', {
        body: { ...ticket, credential, name, custom_claims: customClaims },
      }),
    ),
  );
}
