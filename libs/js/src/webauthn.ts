import { endAutofill } from './autofill.js';
import { decode, encode } from './encoding.js';
import { MellonError } from './errors.js';

interface Descriptor {
  type: 'public-key';
  id: string;
  transports?: AuthenticatorTransport[];
}

export interface CreationOptions extends Omit<
  PublicKeyCredentialCreationOptions,
  'challenge' | 'user' | 'excludeCredentials'
> {
  challenge: string;
  user: { id: string; name: string; displayName: string };
  excludeCredentials?: Descriptor[];
}

export interface RequestOptions extends Omit<
  PublicKeyCredentialRequestOptions,
  'challenge' | 'allowCredentials'
> {
  challenge: string;
  allowCredentials?: Descriptor[];
}

export interface Answered {
  id: string;
  response: { clientDataJSON: string; userHandle?: string };
}

export interface PromptOptions {
  signal?: AbortSignal;
  authenticatorType?: AuthenticatorAttachment;
}

function decodeIds(descriptors: Descriptor[] = []): PublicKeyCredentialDescriptor[] {
  return descriptors.map((descriptor) => ({ ...descriptor, id: decode(descriptor.id) }));
}

function chosen(credential: Credential | null): PublicKeyCredential {
  if (!credential) throw new MellonError('USER_CANCELLED', 'No passkey was chosen.');
  return credential as PublicKeyCredential;
}

function serialize(
  { id, type, authenticatorAttachment, response }: PublicKeyCredential,
  fields: Record<string, unknown>,
): Answered {
  const credential = {
    id,
    rawId: id,
    type,
    authenticatorAttachment,
    response: { clientDataJSON: encode(response.clientDataJSON), ...fields },
  };
  return credential;
}

export function isSupported(): boolean {
  return typeof PublicKeyCredential !== 'undefined';
}

export function requireSupport(): void {
  if (!isSupported())
    throw new MellonError('NOT_SUPPORTED', 'Passkeys need a browser, on https or localhost.');
}

export async function createPasskey(
  options: CreationOptions,
  { signal, authenticatorType }: PromptOptions = {},
): Promise<{ id: string }> {
  endAutofill();
  const publicKey = {
    ...options,
    challenge: decode(options.challenge),
    user: { ...options.user, id: decode(options.user.id) },
    excludeCredentials: decodeIds(options.excludeCredentials),
    authenticatorSelection: { authenticatorAttachment: authenticatorType, ...options.authenticatorSelection },
  };
  const credential = chosen(await navigator.credentials.create({ publicKey, signal }));
  const response = credential.response as Partial<AuthenticatorAttestationResponse> & {
    attestationObject: ArrayBuffer;
  };
  return serialize(credential, {
    attestationObject: encode(response.attestationObject),
    transports: response.getTransports?.(),
  });
}

export async function usePasskey(
  options: RequestOptions,
  { signal, mediation }: { signal?: AbortSignal; mediation?: CredentialMediationRequirement } = {},
): Promise<Answered> {
  if (mediation !== 'conditional') endAutofill();
  const publicKey = {
    ...options,
    challenge: decode(options.challenge),
    allowCredentials: decodeIds(options.allowCredentials),
  };
  const credential = chosen(await navigator.credentials.get({ publicKey, signal, mediation }));
  const { authenticatorData, signature, userHandle } = credential.response as AuthenticatorAssertionResponse;
  return serialize(credential, {
    authenticatorData: encode(authenticatorData),
    signature: encode(signature),
    userHandle: userHandle ? encode(userHandle) : undefined,
  });
}
