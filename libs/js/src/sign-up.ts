import type { Api } from './api.js';
import { checkOptions } from './options.js';

export interface EmailSignUpOptions {
  email: string;
  givenName?: string;
  familyName?: string;
  termsAccepted?: boolean;
  /** The user's language, such as `es`. By default the mail is in the browser's. */
  locale?: string;
  signal?: AbortSignal;
}

export interface EmailSignUp {
  /** Hand it to `signUp` with the code. */
  signUpId: string;
  expiresAt: string;
}

export interface SignUpRules {
  /** Whether anybody may sign up without a ticket. */
  open: boolean;
  /** False where the application mails no codes. */
  takesEmail: boolean;
  needsEmail: boolean;
  nameFields: 'none' | 'optional' | 'required';
  /** If there is one, a sign-up needs `termsAccepted`. */
  termsUrl: string | null;
  privacyUrl: string | null;
}

interface WireRules {
  open: boolean;
  takes_email: boolean;
  needs_email: boolean;
  name_fields: SignUpRules['nameFields'];
  terms_url: string | null;
  privacy_url: string | null;
}

export async function signUpRules(api: Api): Promise<SignUpRules> {
  const { open, takes_email, needs_email, name_fields, terms_url, privacy_url } =
    await api.request<WireRules>('/v1/sign-up');
  return {
    open,
    takesEmail: takes_email,
    needsEmail: needs_email,
    nameFields: name_fields,
    termsUrl: terms_url,
    privacyUrl: privacy_url,
  };
}

export async function startSignUp(api: Api, options: Partial<EmailSignUpOptions>): Promise<EmailSignUp> {
  checkOptions(options, ['email', 'givenName', 'familyName', 'termsAccepted', 'locale', 'signal']);
  const { email, givenName, familyName, termsAccepted, locale, signal } = options;
  if (api.config.sandbox)
    return { signUpId: 'sandbox', expiresAt: new Date(Date.now() + 3_600_000).toJSON() };
  const { sign_up_id, expires_at } = await api.request<Record<'sign_up_id' | 'expires_at', string>>(
    '/v1/sign-up/start',
    {
      body: { email, given_name: givenName, family_name: familyName, terms_accepted: termsAccepted, locale },
      locale,
      signal,
    },
  );
  return { signUpId: sign_up_id, expiresAt: expires_at };
}
