import { Api, problemWith, type MellonConfig } from './api.js';
import { Bridge } from './bridge.js';
import { CrossDevice } from './cross-device.js';
import { contextHash, enroll, type EnrollOptions, type EnrollResult } from './enrollment.js';
import { attempt, MellonError, type Result } from './errors.js';
import { Otp } from './otp.js';
import { OwnPasskeys } from './own-passkeys.js';
import { signIn, signUp } from './passkeys.js';
import type { SignInOptions, SignInResult, SignUpOptions, SignUpResult } from './passkeys.js';
import { Sessions } from './session.js';
import { isSupported } from './webauthn.js';

/**
 * The browser's client.
 *
 * @example
 * const created = Mellon.create({ appId, publishableKey, apiBaseUrl: 'https://auth.example.com' });
 * if (!created.ok) throw created.error;
 * const result = await created.value.signIn();
 */
export class Mellon {
  readonly session: Sessions;
  readonly crossDevice: CrossDevice;
  readonly bridge: Bridge;
  readonly passkey: OwnPasskeys;
  readonly otp: Otp;

  private constructor(private readonly api: Api) {
    this.session = new Sessions(api);
    this.crossDevice = new CrossDevice(api);
    this.bridge = new Bridge(api);
    this.passkey = new OwnPasskeys(api);
    this.otp = new Otp(api);
  }

  static create(config: MellonConfig): Result<Mellon> {
    const problem = problemWith(config);
    return problem
      ? { ok: false, error: new MellonError('INVALID_ARGUMENT', problem) }
      : { ok: true, value: new Mellon(new Api(config)) };
  }

  /** Whether this browser, on this page, has passkeys. */
  static isSupported(): boolean {
    return isSupported();
  }

  /** Creates a user with a first passkey. Without `externalUserId`, Mellon makes up the id. */
  signUp(options: SignUpOptions = {}): Promise<Result<SignUpResult>> {
    return attempt(() => signUp(this.api, options));
  }

  /** Signs in with a passkey. Without `externalUserId`, the browser offers whichever it has. */
  signIn(options: SignInOptions = {}): Promise<Result<SignInResult>> {
    return attempt(() => signIn(this.api, options));
  }

  /** Makes the passkey that a ticket from your backend allows, and signs in. */
  enroll(options: EnrollOptions): Promise<Result<EnrollResult>> {
    return attempt(() => enroll(this.api, options));
  }

  /** Identifies this tab. A ticket that your backend issues with it works nowhere else. */
  getContextHash(): string {
    return contextHash();
  }
}
