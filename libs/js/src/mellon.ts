import { Actions } from './action.js';
import { Api } from './api.js';
import { hasAutofill } from './autofill.js';
import { Bridge } from './bridge.js';
import { configOptions, problemWith, type MellonConfig } from './config.js';
import { CrossDevice } from './cross-device.js';
import { earlierNames, type EarlierNames } from './earlier-names.js';
import { contextHash, enroll, type EnrollOptions, type EnrollResult } from './enrollment.js';
import { asMellonError, attempt, err, MellonError, ok, type Result } from './errors.js';
import { Events, type MellonEvents } from './events.js';
import { checkOptions } from './options.js';
import { Otp } from './otp.js';
import { OwnEmail } from './own-email.js';
import { OwnPasskeys } from './own-passkeys.js';
import { signIn, signUp } from './passkeys.js';
import type { SignInOptions, SignInResult, SignUpOptions, SignUpResult } from './passkeys.js';
import { warnOffLocalhost } from './sandbox.js';
import { Sessions } from './session.js';
import {
  signUpRules,
  startSignUp,
  type EmailSignUp,
  type EmailSignUpOptions,
  type SignUpRules,
} from './sign-up.js';
import { isSupported } from './webauthn.js';

export interface Capabilities {
  isPasskeySupported: boolean;
  platformAuthenticatorAvailable: boolean;
  autofillAvailable: boolean;
  recommendedFlow: 'passkey' | 'fallback';
}

/**
 * The browser's client.
 *
 * @example
 * const created = Mellon.create({ appId, publishableKey, apiBaseUrl: 'https://auth.example.com' });
 * if (!created.ok) throw created.error;
 * const result = await created.value.signIn();
 */
export class Mellon implements EarlierNames {
  readonly session: Sessions;
  readonly crossDevice: CrossDevice;
  readonly bridge: Bridge;
  readonly passkey: OwnPasskeys;
  readonly otp: Otp;
  readonly email: OwnEmail;
  readonly action: Actions;

  declare readonly register: EarlierNames['register'];
  declare readonly authenticate: EarlierNames['authenticate'];
  declare readonly getStatus: EarlierNames['getStatus'];
  declare readonly auth: EarlierNames['auth'];

  /** For the SDK's other entry points, and not for pages. */
  readonly api: Api;
  private readonly events: Events;

  /** It throws for a bad configuration, where `Mellon.create` gives a result. */
  constructor(config: MellonConfig) {
    checkOptions(config, configOptions);
    const problem = problemWith(config);
    if (problem) throw new MellonError('INVALID_ARGUMENT', problem);
    if (config.sandbox) warnOffLocalhost(config);

    const api = (this.api = new Api(config));
    this.events = new Events(config);
    this.session = new Sessions(api);
    this.crossDevice = new CrossDevice(api);
    this.bridge = new Bridge(api);
    this.passkey = new OwnPasskeys(api, this.events);
    this.otp = new Otp(api);
    this.email = new OwnEmail(api);
    this.action = new Actions(api);
    Object.assign(this, earlierNames(this));
    // Vue would otherwise wrap a client in a proxy, through which private fields cannot be read.
    Object.preventExtensions(this);
  }

  static create(config: MellonConfig): Result<Mellon> {
    try {
      return ok(new Mellon(config));
    } catch (error) {
      return err(asMellonError(error, 'INVALID_ARGUMENT'));
    }
  }

  /** Whether this browser, on this page, has passkeys. */
  static isSupported(): boolean {
    return isSupported();
  }

  /**
   * Mails a code to the address, whether or not it has an account. Call it again to send another.
   *
   * @example
   * const sent = await mellon.signUp({ email });
   * if (sent.ok) await mellon.signUp({ signUpId: sent.value.signUpId, code: await askForTheCode() });
   */
  signUp(options: EmailSignUpOptions): Promise<Result<EmailSignUp>>;
  /** Creates a user with a first passkey. Without `externalUserId`, Mellon makes up the id. */
  signUp(options?: SignUpOptions): Promise<Result<SignUpResult>>;
  signUp(
    options: SignUpOptions & Partial<EmailSignUpOptions> = {},
  ): Promise<Result<SignUpResult | EmailSignUp>> {
    return options.email === undefined
      ? this.events.during('signUp', () => signUp(this.api, options))
      : attempt(() => startSignUp(this.api, options));
  }

  /** What a sign-up form has to ask for. */
  signUpRules(): Promise<Result<SignUpRules>> {
    return attempt(() => signUpRules(this.api));
  }

  /** Signs in with a passkey. Without `externalUserId`, the browser offers whichever it has. */
  signIn(options: SignInOptions = {}): Promise<Result<SignInResult>> {
    return this.events.during('signIn', (started) => signIn(this.api, options, started), {
      inBackground: options.mediation === 'conditional',
    });
  }

  /** Makes the passkey that a ticket from your backend allows, and signs in. */
  enroll(options: EnrollOptions): Promise<Result<EnrollResult>> {
    return this.events.during('enroll', () => enroll(this.api, options));
  }

  /** Returns the function that removes the handler. */
  on<Type extends keyof MellonEvents>(type: Type, handler: (event: MellonEvents[Type]) => void): () => void {
    return this.events.on(type, handler);
  }

  async capabilities(): Promise<Capabilities> {
    const isPasskeySupported = isSupported();
    return {
      isPasskeySupported,
      platformAuthenticatorAvailable:
        isPasskeySupported &&
        (await PublicKeyCredential.isUserVerifyingPlatformAuthenticatorAvailable().catch(() => false)),
      autofillAvailable: await hasAutofill(),
      recommendedFlow: isPasskeySupported ? 'passkey' : 'fallback',
    };
  }

  /** Identifies this tab. A ticket that your backend issues with it works nowhere else. */
  getContextHash(): string {
    return contextHash(this.api.config);
  }

  version(): string {
    return '0.2.0';
  }
}
