import type { Api } from './api.js';
import { createPasskey, requireSupport, type CreationOptions } from './webauthn.js';

export interface EnrollOptions {
  ticketId: string;
  customClaims?: Record<string, string | number | boolean>;
  signal?: AbortSignal;
}

export interface EnrollResult {
  sessionToken: string;
  credentialId: string;
  userId: string;
  entityId?: string;
}

export type WireEnrolled = Record<'session_token' | 'credential_id' | 'user_id', string> & {
  entity_id?: string;
};

// TryMellon's SDK uses this name, so a ticket that is on its way survives a change of SDK.
const storageKey = 'trymellon_context_hash';
let inMemory: string | undefined;

/** 32 random bytes that last as long as the tab, or as the page where storage is blocked. */
export function contextHash(): string {
  inMemory ??= Array.from(crypto.getRandomValues(new Uint8Array(32)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
  try {
    const kept = sessionStorage.getItem(storageKey) ?? inMemory;
    sessionStorage.setItem(storageKey, kept);
    return kept;
  } catch {
    return inMemory;
  }
}

export function enrolled({ session_token, credential_id, user_id, entity_id }: WireEnrolled): EnrollResult {
  return { sessionToken: session_token, credentialId: credential_id, userId: user_id, entityId: entity_id };
}

export async function enroll(
  api: Api,
  { ticketId, customClaims, signal }: EnrollOptions,
): Promise<EnrollResult> {
  requireSupport();
  const ticket = { ticket_id: ticketId, context_hash: contextHash() };
  const { challenge } = await api.request<{ challenge: CreationOptions }>('/v1/enrollment/register/options', {
    body: ticket,
    signal,
  });
  const credential = await createPasskey(challenge, { signal });
  return enrolled(
    await api.request('/v1/enrollment/register', {
      body: { ...ticket, credential, custom_claims: customClaims },
    }),
  );
}
