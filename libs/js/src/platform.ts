import {
  asMellonError,
  attempt,
  codeFor,
  isPassing,
  MellonError,
  type ErrorCode,
  type Result,
} from './errors.js';
import { checkOptions } from './options.js';
import { anyOf, pause } from './pause.js';

export { isMellonError, MellonError, type ErrorCode, type Result } from './errors.js';

export interface PlatformConfig {
  /** Where your Mellon runs, such as `https://auth.example.com`. */
  apiBaseUrl: string;
  /** With it, the return URLs of the key's organization are allowed, beside the operators'. */
  publishableKey?: string;
  /** The `Origin` to send with the key from outside a browser. */
  origin?: string;
}

export interface SignupLinkOptions {
  /** Offered once the organization exists. It must be listed exactly in `onboardingReturnUrls`. */
  returnUrl?: string;
  /** Where an expired link leads. Likewise. */
  refreshUrl?: string;
  /** The person can change these, so they prove nothing. */
  prefill?: { companyName?: string; email?: string };
  userRole?: 'maintainer' | 'app_user';
}

export interface SignupLink {
  sessionId: string;
  hostedUrl: string;
  expiresInSeconds: number;
}

export interface SignupStatus {
  status: 'pending_data' | 'pending_passkey' | 'completed' | 'expired';
  /** While it is pending. */
  hostedUrl?: string;
  expiresInSeconds?: number;
  /** The new organization's id, once it is completed. */
  tenantId?: string;
}

export interface AwaitSignupOptions {
  signal?: AbortSignal;
  /** The default is 2,000. */
  intervalMs?: number;
  /** The default is 60. A link lasts for 450 at the default interval. */
  maxAttempts?: number;
}

/** No method throws: each resolves to a result. */
export interface Platform {
  createSignupLink(options?: SignupLinkOptions): Promise<Result<SignupLink>>;
  getSignupStatus(sessionId: string): Promise<Result<SignupStatus>>;
  awaitSignupCompletion(sessionId: string, options?: AwaitSignupOptions): Promise<Result<SignupStatus>>;
}

interface Envelope<Data> {
  data?: Data;
  error?: { code?: string; message: string; hint?: string };
}

// The rest mean what they mean to the main client.
const ownCodes: Partial<Record<string, ErrorCode>> = {
  invalid_return_url: 'INVALID_ARGUMENT',
  invalid_refresh_url: 'INVALID_ARGUMENT',
  unauthorized: 'INVALID_ARGUMENT',
  not_found: 'NOT_FOUND',
};

function invalid(message: string): never {
  throw new MellonError('INVALID_ARGUMENT', message);
}

async function send<Data>(config: Partial<PlatformConfig>, path: string, init: RequestInit): Promise<Data> {
  checkOptions(config, ['apiBaseUrl', 'publishableKey', 'origin']);
  const { apiBaseUrl = '' } = config;
  if (!/^https?:\/\/[^/]/.test(apiBaseUrl)) invalid('apiBaseUrl must be the URL of your Mellon.');
  const response = await fetch(`${apiBaseUrl.replace(/\/+$/, '')}/v1/onboarding/${path}`, {
    ...init,
    signal: anyOf(init.signal ?? undefined, AbortSignal.timeout(30_000)),
  }).catch((error: unknown) => {
    throw asMellonError(error, 'NETWORK_FAILURE');
  });
  const { data, error } = ((await response.json().catch(() => undefined)) ?? {}) as Envelope<Data>;
  if (response.ok && data) return data;

  const { status, headers } = response;
  const details = {
    status,
    requestId: headers.get('x-request-id') ?? undefined,
    retryAfterSeconds: Number(headers.get('retry-after')) || undefined,
  };
  if (!error?.code) throw new MellonError('NETWORK_FAILURE', `The server answered ${status}.`, details);
  const { code, message, hint } = error;
  throw new MellonError(ownCodes[code] ?? codeFor(code), message, { ...details, serverCode: code, hint });
}

async function createLink(config: PlatformConfig, options: SignupLinkOptions = {}): Promise<SignupLink> {
  checkOptions(options, ['returnUrl', 'refreshUrl', 'prefill', 'userRole']);
  const { returnUrl, refreshUrl, prefill, userRole } = options;
  checkOptions(prefill, ['companyName', 'email']);
  for (const [name, url] of Object.entries({ returnUrl, refreshUrl }))
    if (url !== undefined && !/^(https:\/\/[^/]|http:\/\/localhost[:/])/.test(url))
      invalid(`${name} must begin with https://.`);
  const key = config.publishableKey?.trim();
  if (key !== undefined && !key.startsWith('cli_'))
    invalid('publishableKey must be the key that begins with cli_.');

  const link = await send<{ session_id: string; hosted_url: string; expires_in: number }>(config, 'start', {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      ...(key && { authorization: `Bearer ${key}` }),
      ...(config.origin && { origin: config.origin }),
    },
    body: JSON.stringify({
      user_role: userRole,
      return_url: returnUrl,
      refresh_url: refreshUrl,
      prefill: prefill && {
        company_name: prefill.companyName || undefined,
        email: prefill.email || undefined,
      },
    }),
  });
  return { sessionId: link.session_id, hostedUrl: link.hosted_url, expiresInSeconds: link.expires_in };
}

async function readStatus(
  config: PlatformConfig,
  sessionId: string,
  signal?: AbortSignal,
): Promise<SignupStatus> {
  if (!sessionId) invalid('sessionId is required.');
  const { status, hosted_url, expires_in, tenant_id } = await send<
    Pick<SignupStatus, 'status'> & { hosted_url?: string; expires_in?: number; tenant_id?: string }
  >(config, `${encodeURIComponent(sessionId)}/status`, { signal });
  return { status, hostedUrl: hosted_url, expiresInSeconds: expires_in, tenantId: tenant_id };
}

async function awaitCompletion(
  config: PlatformConfig,
  sessionId: string,
  options: AwaitSignupOptions = {},
): Promise<SignupStatus> {
  checkOptions(options, ['signal', 'intervalMs', 'maxAttempts']);
  const { signal, intervalMs = 2000, maxAttempts = 60 } = options;
  if (!(intervalMs >= 0 && maxAttempts >= 1))
    invalid('intervalMs must be 0 or more, and maxAttempts 1 or more.');
  for (let attempts = 1; ; attempts++) {
    const read = await attempt(() => readStatus(config, sessionId, signal));
    if (signal?.aborted) throw new MellonError('ABORT_ERROR', 'The wait was aborted.');
    if (read.ok && read.value.status === 'completed') return read.value;
    if (read.ok && read.value.status === 'expired')
      throw new MellonError('SESSION_EXPIRED', 'The sign-up link has expired.');
    // The link outlasts a restart of the server, so the wait does too.
    if (!read.ok && (!isPassing(read.error) || attempts >= maxAttempts)) throw read.error;
    if (attempts >= maxAttempts) throw new MellonError('TIMEOUT', 'The sign-up is still pending.');
    await pause(
      Math.max(intervalMs, read.ok ? 0 : (read.error.details.retryAfterSeconds ?? 0) * 1000),
      signal,
    );
  }
}

/** Hosted onboarding: links at which somebody creates an organization of their own. */
export function createPlatform(config: PlatformConfig): Platform {
  // JavaScript may leave it out, and is then told of apiBaseUrl.
  const given = { ...config };
  return {
    createSignupLink: (options) => attempt(() => createLink(given, options)),
    getSignupStatus: (sessionId) => attempt(() => readStatus(given, sessionId)),
    awaitSignupCompletion: (sessionId, options) => attempt(() => awaitCompletion(given, sessionId, options)),
  };
}
