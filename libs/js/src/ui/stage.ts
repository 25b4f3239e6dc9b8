import type { Connection } from '../connections.js';
import { err, MellonError, type Result } from '../errors.js';
import type { Operation } from '../events.js';
import type { Mellon } from '../mellon.js';
import type { SessionOptions } from '../session-options.js';
import type { SignUpRules } from '../sign-up.js';
import type { FallbackType, Outcome, Tab } from './element.js';
import type { Frame } from './frame.js';
import type { Messages } from './phrases.js';

export type Work<Value> = (client: Mellon) => Promise<Result<Value>>;

/** What the visitor has typed, and what Mellon asks of a sign-up. It lasts from screen to screen until the dialog closes. */
export interface Draft {
  email?: string;
  givenName?: string;
  familyName?: string;
  termsAccepted?: boolean;
  rules?: SignUpRules;
  connections?: Promise<Result<Connection[]>>;
  /** An account at a provider waits to be linked to whoever has its address. */
  linkTicket?: string;
}

/** What the dialog lends to the screen that it shows. */
export interface Dialog {
  tab: Tab;
  draft: Draft;
  /** The language that mails should be in. */
  locale: string;
  attribute(name: string): string | undefined;
  /** What the page asks of the session, whichever way the visitor signs in. */
  sessionOptions(): SessionOptions;
  say(key: keyof Messages, values?: Record<string, string | number>): string;
  /** For a question whose failure the visitor need not see. The sandbox has no server to ask. */
  client(): Mellon | undefined;
  show(screen: FallbackType | 'start'): void;
  /** Goes to the first screen of the sign-in tab, and says why. */
  leadToSignIn(why: keyof Messages): void;
  /** Goes on to the next view of the same flow. */
  advance(view: Node[]): void;
}

/** How a stage reaches the element that speaks to the page. */
export interface Host {
  frame: Frame;
  client(): Result<Mellon>;
  explain(error: MellonError): string;
  began(operation: Operation): void;
  /** Exactly once for each `began`. `isLate` says that the visitor has left the screen meanwhile. */
  ended(operation: Operation, result: Result<Outcome>, isLate: boolean): void;
  /** A step failed outside any ceremony. */
  failed(operation: Operation, error: MellonError): void;
  enter(state: 'ERROR' | 'FALLBACK'): void;
}

export const abandoned = (): Result<never> => err(new MellonError('ABORT_ERROR', 'The screen was left.'));

/** One visit to one screen. It runs a step at a time, and sees to it that a page that heard `start` hears the true end. */
export class Stage {
  readonly #leaving = new AbortController();
  /** Fires when the screen is left. */
  readonly signal = this.#leaving.signal;
  #isBusy = false;
  #underWay: Operation | undefined;
  #held: Work<Outcome> | undefined;

  constructor(
    readonly dialog: Dialog,
    private readonly host: Host,
  ) {}

  /** Runs a step that signs nobody in, and shows its failure. It gives nothing if it failed or the screen was left. */
  async step<Value>(operation: Operation, work: Work<Value>): Promise<{ value: Value } | undefined> {
    if (this.#isBusy) return undefined;
    const result = await this.#run(work);
    if (this.signal.aborted) {
      if (this.#held) void this.#release();
      return undefined;
    }
    if (result.ok) return result;
    if (this.#showProblem(result.error) && !this.#held) this.host.failed(operation, result.error);
    return undefined;
  }

  /** Tells the page that a ceremony is under way, unless it has been told. */
  begin(operation: Operation): void {
    if (this.#underWay) return;
    this.#underWay = operation;
    this.host.began(operation);
  }

  /** Takes over a ceremony that the page has heard start elsewhere. `onLeaving` ends it if no step here does. */
  adopt(operation: Operation, onLeaving: Work<Outcome>): void {
    this.#underWay = operation;
    this.#held = onLeaving;
  }

  /**
   * Runs a step that ends with a session, and gives the error if it failed on this screen.
   *
   * `detour` may show another view before the page hears of the session. It then returns what ends the ceremony if
   * the visitor leaves that view. `isWait` is for a long wait, which calls `begin` itself.
   */
  async signIn<Value extends Outcome>(
    operation: Operation,
    work: Work<Value>,
    {
      detour,
      isWait = false,
    }: { detour?: (value: Value) => Work<Outcome> | undefined; isWait?: boolean } = {},
  ): Promise<MellonError | undefined> {
    if (this.#isBusy || this.signal.aborted) return undefined;
    const result = await this.#run(work, isWait ? undefined : operation, isWait);
    const isLate = this.signal.aborted as boolean;
    if (result.ok) {
      this.begin(operation);
      this.#held = isLate ? undefined : detour?.(result.value);
      if (!this.#held) this.#end(result);
      return undefined;
    }

    const isShown = !isLate && this.#showProblem(result.error);
    // Only the answer may have been lost, and trying again would then make a second account or find the code spent.
    if (isShown && operation === 'signUp' && ['NETWORK_FAILURE', 'TIMEOUT'].includes(result.error.code))
      this.host.frame.problem = this.dialog.say('answerLost');
    if (this.#held) {
      if (isLate) void this.#release();
    } else if (this.#underWay) this.#end(result);
    else if (isShown) this.host.failed(operation, result.error);
    return isShown ? result.error : undefined;
  }

  complain(key: keyof Messages): void {
    this.host.enter('ERROR');
    this.host.frame.problem = this.dialog.say(key);
  }

  /** Leaves the screen's flow to the page, and takes back any complaint. */
  standBack(): void {
    if (this.signal.aborted) return;
    this.host.enter('FALLBACK');
    this.host.frame.problem = '';
    this.host.frame.busy = false;
  }

  /** A step that is running ends the ceremony itself, since only its answer says whether it went through. */
  leave(): void {
    if (this.signal.aborted) return;
    this.#leaving.abort();
    if (!this.#isBusy) void this.#release();
  }

  async #release(): Promise<void> {
    const held = this.#held;
    this.#held = undefined;
    this.#end(held ? await this.#withClient(held) : abandoned());
  }

  #end(result: Result<Outcome>): void {
    const operation = this.#underWay;
    this.#underWay = undefined;
    if (operation) this.host.ended(operation, result, this.signal.aborted);
  }

  async #run<Value>(work: Work<Value>, begins?: Operation, isWait = false): Promise<Result<Value>> {
    const { frame } = this.host;
    this.#isBusy = true;
    frame.problem = '';
    // What a long wait announces meanwhile must be heard.
    frame.busy = !isWait;
    if (begins) this.begin(begins);
    const result = await this.#withClient(work);
    this.#isBusy = false;
    if (!this.signal.aborted) frame.busy = false;
    return result;
  }

  async #withClient<Value>(work: Work<Value>): Promise<Result<Value>> {
    const client = this.host.client();
    return client.ok ? work(client.value) : client;
  }

  #showProblem(error: MellonError): boolean {
    if (error.code === 'ABORT_ERROR') return false;
    this.host.frame.problem = this.host.explain(error);
    return true;
  }
}
