import { MellonError } from '@mellon/contracts';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import type { SignInMethod } from '../../tokens/sessions/events.js';

interface MethodTraits {
  /** What a session of this method may have been opened with. When the user loses one of these, such sessions end. */
  restsOn: readonly ('passkey' | 'password' | 'mailbox')[];
  /**
   * Whether a new session may change how its user signs in. A `weak` one may do so only with the user's second factor,
   * or while they have no passkey. One that another device approved may `never`, since a stranger may have started it.
   */
  freshness: 'strong' | 'weak' | 'never';
  /** The application's setting that switches it off. Which methods the hosted login offers is a matter of its client. */
  setting?: 'qrEnabled' | 'bridgeEnabled' | 'emailCodesEnabled';
}

/** Every way to sign in, under the name that it has in `amr`. */
export const signInMethods: Record<SignInMethod, MethodTraits> = {
  passkey: { restsOn: ['passkey'], freshness: 'strong' },
  password: { restsOn: ['password'], freshness: 'weak' },
  magic_link: { restsOn: ['mailbox'], freshness: 'weak' },
  email_code: { restsOn: ['mailbox'], freshness: 'weak', setting: 'emailCodesEnabled' },
  qr: { restsOn: ['passkey'], freshness: 'never', setting: 'qrEnabled' },
  bridge: { restsOn: ['passkey'], freshness: 'never', setting: 'bridgeEnabled' },
  device: { restsOn: ['passkey', 'password', 'mailbox'], freshness: 'never' },
};

export function checkMethod(application: ActiveApplication, method: SignInMethod): void {
  const { setting } = signInMethods[method];
  if (setting && !application[setting])
    throw new MellonError('forbidden', `The application has switched off sign-in by ${method}.`);
}
