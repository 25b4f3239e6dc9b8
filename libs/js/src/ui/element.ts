import { ok, type MellonError, type Result } from '../errors.js';
import type { Operation } from '../events.js';
import { Mellon } from '../mellon.js';
import type { SignedIn, SignUpOptions } from '../passkeys.js';
import type { SessionOptions } from '../session-options.js';
import { phraseFor, type Messages } from './phrases.js';
import { causeOf, minutesOf } from './problems.js';
import { isBackFromProvider } from './providers.js';
import { styles } from './styles.js';

export type Tab = 'login' | 'register';
export type FallbackType = 'qr' | 'email' | 'recovery';
export type CloseReason = 'success' | 'cancel' | 'error' | 'user';
export type State =
  | 'IDLE'
  | 'EVALUATING_ENV'
  | 'READY'
  | 'READY_LOGIN'
  | 'READY_REGISTER'
  | 'AUTHENTICATING'
  | 'SUCCESS'
  | 'ERROR'
  | 'FALLBACK';

export interface Outcome {
  sessionToken: string;
  user?: Partial<SignedIn['user']>;
  redirectUrl?: string;
  /** Whether the account at a provider that waited for this sign-in has been linked. */
  linked?: boolean;
}

/** The `detail` of each event, whose name is prefixed with `mellon:`. */
export interface EventDetails {
  open: object;
  close: { reason: CloseReason };
  'open-request': object;
  'context-ready': { contextHash: string };
  'tab-change': { tab: Tab };
  start: { operation: Operation };
  success: Omit<Outcome, 'sessionToken'> & { token: string; operation: Operation };
  error: { error: MellonError; operation: Operation };
  cancelled: { operation: Operation };
  fallback: { operation: Operation; fallbackType: FallbackType };
}

export const sharedAttributes = [
  'app-id',
  'publishable-key',
  'api-base-url',
  'external-user-id',
  'success-url',
  'company',
  'sandbox',
  'theme',
  'lang',
];

/** Those that the button hands on to its own dialog. */
export const dialogAttributes = [
  'app-name',
  'dialog-title',
  'dialog-description',
  'modal-variant',
  'tab-labels',
  'session-id',
  'onboarding-url',
  'recovery-url',
  'is-mobile-override',
  'fallback-type',
  'fallbacks',
  'connections',
  'passkey-offer',
  'qr-load-timeout-ms',
];

// A server has no HTMLElement, and must still be able to import this.
const Base =
  (globalThis as Partial<typeof globalThis>).HTMLElement ?? (Object as unknown as typeof HTMLElement);

/** What the button and the dialog share: a client, a language, a state and the events of a ceremony. */
export abstract class AuthElement extends Base {
  protected readonly root = this.attachShadow({ mode: 'open' });
  protected attached: Mellon | undefined;
  #own: { config: string; client: Result<Mellon> } | undefined;
  #messages: Messages | undefined;
  #state: State = 'IDLE';

  constructor() {
    super();
    this.root.adoptedStyleSheets = [styles()];
  }

  get state(): State {
    return this.#state;
  }

  get theme(): string {
    return this.getAttribute('theme') ?? 'light';
  }

  set theme(theme: string) {
    this.setAttribute('theme', theme);
  }

  /** Replaces any of the built-in texts. */
  get messages(): Messages | undefined {
    return this.#messages;
  }

  set messages(messages: Messages | undefined) {
    this.#messages = messages;
    if (this.isConnected) this.render();
  }

  /** Uses your client, in place of one made from the attributes. */
  attachCore(client: Mellon): void {
    this.attached = client;
    this.#resumeSoon();
  }

  connectedCallback(): void {
    // A page may have set these before the element was defined, which hides the accessors.
    for (const name of ['messages', 'theme', 'tab', 'open'].filter((each) => Object.hasOwn(this, each))) {
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#resumeSoon();
  }

  /** The page may be about to add its listeners. Of several elements, the first takes the result. */
  #resumeSoon(): void {
    setTimeout(() => this.isConnected && isBackFromProvider(this.client()) && this.resume());
  }

  /** Goes on with a sign-in that left the page for a provider. */
  protected abstract resume(): void;

  protected abstract render(): void;

  protected enter(state: State): void {
    this.dataset.state = this.#state = state;
    // A button is in whatever state its own dialog is in.
    const { host } = this.getRootNode() as Partial<ShadowRoot>;
    if (host instanceof AuthElement) host.enter(state);
  }

  protected text(name: string): string | undefined {
    return this.getAttribute(name)?.trim() || undefined;
  }

  protected flag(name: string): boolean {
    return this.hasAttribute(name) && this.getAttribute(name) !== 'false';
  }

  protected get language(): string {
    return this.closest('[lang]')?.getAttribute('lang') ?? document.documentElement.lang;
  }

  /** The language as a request can carry it. A page that names none is spoken to in English. */
  protected get locale(): string {
    return /^[a-z]{2,3}\b(-[a-z]{2}\b)?/i.exec(this.language.replace('_', '-'))?.[0] ?? 'en';
  }

  protected get sessionOptions(): SessionOptions {
    return { successUrl: this.text('success-url'), company: this.text('company') };
  }

  protected say(key: keyof Messages, values: Record<string, string | number> = {}): string {
    return phraseFor(key, this.language, this.#messages).replace(/{(\w+)}/g, (place, name: string) =>
      String(values[name] ?? place),
    );
  }

  /** The page's own words for a code come before the built-in ones for any of its causes. */
  protected explain(error: MellonError): string {
    if (error.code === 'FORBIDDEN' && error.details.reason === 'hook') return error.message;
    const cause = causeOf(error);
    const key = cause && (this.#messages?.[cause] ?? !this.#messages?.[error.code]) ? cause : error.code;
    return this.say(key, { minutes: minutesOf(error.details.retryAfterSeconds ?? 0) });
  }

  protected client(): Result<Mellon> {
    if (this.attached) return ok(this.attached);
    const wanted = {
      appId: this.text('app-id') ?? '',
      publishableKey: this.text('publishable-key') ?? '',
      apiBaseUrl: this.text('api-base-url'),
      sandbox: this.flag('sandbox'),
    };
    const config = JSON.stringify(wanted);
    if (this.#own?.config !== config) this.#own = { config, client: Mellon.create(wanted) };
    return this.#own.client;
  }

  /** Whether nobody called `preventDefault`. No event bubbles or leaves a shadow root, since one holds a token. */
  protected emit<Name extends keyof EventDetails>(name: Name, detail: EventDetails[Name]): boolean {
    return this.dispatchEvent(new CustomEvent(`mellon:${name}`, { detail, cancelable: name === 'fallback' }));
  }

  protected usePasskey(
    client: Mellon,
    tab: Tab,
    { signal, termsAccepted }: Pick<SignUpOptions, 'signal' | 'termsAccepted'> = {},
  ): Promise<Result<Outcome>> {
    const options = {
      externalUserId: this.text('external-user-id'),
      ...this.sessionOptions,
      signal,
    };
    return tab === 'register' ? client.signUp({ ...options, termsAccepted }) : client.signIn(options);
  }

  protected begin(operation: Operation): void {
    this.enter('AUTHENTICATING');
    this.emit('start', { operation });
  }

  protected report(operation: Operation, result: Result<Outcome>): void {
    this.enter(result.ok ? 'SUCCESS' : 'ERROR');
    this.announce(operation, result);
  }

  protected announce(operation: Operation, result: Result<Outcome>): void {
    if (result.ok) {
      const { sessionToken: token, user, redirectUrl, linked } = result.value;
      this.emit('success', { token, user, redirectUrl, operation, ...(linked !== undefined && { linked }) });
    } else if (result.error.code === 'USER_CANCELLED' || result.error.code === 'ABORT_ERROR') {
      this.emit('cancelled', { operation });
    } else {
      // The visitor is told little. Whoever builds the page needs the cause.
      if (result.error.code === 'INVALID_ARGUMENT' || result.error.details.hint)
        console.warn(`[Mellon] ${result.error.message}`, result.error.details.hint ?? '');
      this.emit('error', { error: result.error, operation });
    }
  }
}

export const operationOf = (tab: Tab): Operation => (tab === 'register' ? 'signUp' : 'signIn');
