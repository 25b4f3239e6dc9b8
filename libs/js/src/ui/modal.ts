import { ok, type Result } from '../errors.js';
import type { Operation } from '../events.js';
import { Mellon } from '../mellon.js';
import { lacksCompany, type Unfinished } from './company-screen.js';
import {
  AuthElement,
  dialogAttributes,
  operationOf,
  sharedAttributes,
  type CloseReason,
  type Outcome,
  type Tab,
} from './element.js';
import { Frame } from './frame.js';
import { comeBack, withLinkMade } from './providers.js';
import { drawScreen, type Screen } from './screens.js';
import { abandoned, Stage, type Dialog, type Draft, type Host } from './stage.js';
import { fallbacksOf } from './start-screen.js';

/** The dialog: tabs to sign in and to register, and the ways in that need no passkey on this device. */
export class MellonAuthModal extends AuthElement {
  static observedAttributes = [...sharedAttributes, ...dialogAttributes, 'open', 'tab', 'mode'];

  readonly #frame: Frame = new Frame({
    dismiss: () => this.#dismiss(),
    // A stray click must not cost a code, or anything typed.
    pressOutside: () => this.#isUntouched && this.#dismiss(),
  });
  readonly #host: Host = {
    frame: this.#frame,
    client: () => this.client(),
    explain: (error) => this.explain(error),
    enter: (state) => this.enter(state),
    failed: (operation, error) => this.report(operation, { ok: false, error }),
    began: (operation) => {
      this.#undecided++;
      this.begin(operation);
    },
    ended: (operation, result, isLate) => {
      const { linkTicket } = this.#draft;
      const client = this.client();
      if (!result.ok || !client.ok || !linkTicket) return this.#ended(operation, result, isLate);
      // The link comes first, since a page may leave as soon as it hears of the session.
      this.#frame.busy = true;
      this.#draft.linkTicket = undefined;
      const stage = this.#stage;
      void withLinkMade(client.value, result.value, linkTicket).then((outcome) =>
        this.#ended(operation, ok(outcome), isLate || Boolean(stage?.signal.aborted)),
      );
    },
  };
  #isShown = false;
  #shown: Screen | 'further' = 'start';
  #stage: Stage | undefined;
  #draft: Draft = {};
  /** How many ceremonies the page has heard start, and not yet end. */
  #undecided = 0;
  #closeReason: CloseReason = 'user';
  #owesClose = false;

  get open(): boolean {
    return this.flag('open') || (this.#isInline && !this.hasAttribute('open'));
  }

  set open(open: boolean | string | null | undefined) {
    // A framework passes the bare attribute as an empty string, and a missing value as null or undefined.
    if (open === '' || (open && open !== 'false')) this.setAttribute('open', 'true');
    else if (this.#isInline) this.setAttribute('open', 'false');
    else this.removeAttribute('open');
  }

  get tab(): Tab {
    return (this.text('tab') ?? this.text('mode')) === 'register' ? 'register' : 'login';
  }

  set tab(tab: Tab) {
    this.setAttribute('tab', tab);
  }

  get #isInline(): boolean {
    return this.text('mode') === 'inline';
  }

  get #canUsePasskeys(): boolean {
    return Mellon.isSupported() || this.flag('sandbox');
  }

  get #isUntouched(): boolean {
    return this.#shown === 'start' && !this.#frame.holdsInput;
  }

  /** Ends whatever is under way, and goes back to the first screen. */
  reset(): void {
    this.#draft = {};
    if (this.#isShown) this.#show('start');
    else this.enter('IDLE');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.#frame.dialog.parentNode) this.root.append(this.#frame.dialog);
    this.enter(this.state);
    this.#follow();
  }

  disconnectedCallback(): void {
    this.#follow();
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (before === now || name === 'theme' || !this.#frame.dialog.isConnected) return;
    if (name === 'open') return this.#follow();
    if (name === 'mode') this.#follow();
    if (name === 'company') this.#draft.connections = undefined;
    if (!this.#isShown || this.#stage?.dialog.tab === this.tab) return this.render();
    const hadFocus = this.root.activeElement !== null;
    this.#show('start');
    if (hadFocus) this.root.getElementById(this.tab)?.focus();
    this.emit('tab-change', { tab: this.tab });
  }

  /** A screen that is in use keeps its words, so that nothing typed or waited for is lost. */
  protected render(): void {
    if (!this.#isShown) return;
    if (this.#isUntouched && this.state !== 'AUTHENTICATING') this.#show('start');
    else this.#drawHeader();
  }

  /** Public only so that a button can call it on its own dialog. */
  resume(): void {
    this.open = true;
    const client = this.client();
    // The first screen, whichever the dialog opened on.
    this.#show('start');
    if (this.#stage && client.ok) void comeBack(this.#stage, client.value);
  }

  /** Public only so that a button that has signed somebody in can have its own dialog ask for the company. */
  chooseCompany(unfinished: Unfinished): void {
    this.#undecided++;
    this.#ended(unfinished.operation, ok(unfinished.outcome), !this.#isShown);
  }

  /** Opens or closes the dialog, to match the attribute. */
  #follow(): void {
    const wanted = this.open && this.isConnected;
    if (wanted) this.#frame.open(this.#isInline);
    if (wanted === this.#isShown) return;
    this.#isShown = wanted;
    if (wanted) return this.#opened();

    this.#frame.dialog.close();
    this.#draft = {};
    this.#owesClose = true;
    if (this.state !== 'SUCCESS') this.enter('IDLE');
    this.#stage?.leave();
    if (this.#undecided === 0) this.#announceClose();
  }

  #opened(): void {
    this.#announceClose();
    this.#closeReason = 'user';
    this.enter('EVALUATING_ENV');
    this.#show('start', !this.#isInline);
    this.emit('open', {});
    const client = this.client();
    if (client.ok) this.emit('context-ready', { contextHash: client.value.getContextHash() });
    if (!this.#isShown || this.#canUsePasskeys) return;
    const preferred = fallbacksOf(this.#lend(), false).find((type) => type === this.text('fallback-type'));
    if (preferred) this.#show(preferred, !this.#isInline);
  }

  /** A page may stop listening at `close`, so that waits until it has heard how the ceremony ended. */
  #announceClose(): void {
    if (!this.#owesClose) return;
    this.#owesClose = false;
    this.emit('close', { reason: this.#closeReason });
  }

  #dismiss(): void {
    if (!this.#isShown) return;
    this.#closeReason =
      this.state === 'AUTHENTICATING' ? 'cancel' : this.state === 'ERROR' ? 'error' : 'user';
    this.open = false;
  }

  #ended(operation: Operation, result: Result<Outcome>, isLate: boolean): void {
    if (result.ok && lacksCompany(result.value, this.text('company'))) {
      if (isLate) return this.#ended(operation, abandoned(), isLate);
      this.enter('AUTHENTICATING');
      return this.#show({ operation, outcome: result.value }, true);
    }
    this.#undecided--;
    if (result.ok) {
      this.#draft = {};
      this.#show('done');
      this.#closeReason = 'success';
      this.report(operation, result);
      if (!this.#isInline) this.open = false;
    } else if (isLate || result.error.code === 'ABORT_ERROR') {
      // The state is by now that of another screen.
      this.announce(operation, result);
    } else {
      this.report(operation, result);
    }
    if (this.#undecided === 0) this.#announceClose();
  }

  #drawHeader(): void {
    const app = this.text('app-name');
    const isDescribed = this.#shown === 'start' && this.text('modal-variant') !== 'minimal';
    this.#frame.head({
      title: this.text('dialog-title') ?? (app ? this.say('titleWithName', { app }) : this.say('title')),
      description: isDescribed ? (this.text('dialog-description') ?? this.say('description')) : undefined,
      close: this.#isInline ? undefined : this.say('close'),
    });
  }

  #show(screen: Screen, takeFocus = this.root.activeElement !== null): void {
    const isFallback = typeof screen === 'string' && screen !== 'start' && screen !== 'done';
    if (isFallback) this.enter('FALLBACK');
    const pageTakesOver =
      isFallback && !this.emit('fallback', { operation: operationOf(this.tab), fallbackType: screen });
    if (!this.#isShown || (pageTakesOver && screen !== 'qr')) return;
    if (screen === 'start') this.enter(this.tab === 'login' ? 'READY_LOGIN' : 'READY_REGISTER');

    const left = this.#stage;
    const stage = (this.#stage = new Stage(this.#lend(), this.#host));
    this.#shown = screen;
    this.#frame.busy = false;
    this.#drawHeader();
    const view = drawScreen(screen, stage, {
      pageTakesOver,
      canUsePasskeys: this.#canUsePasskeys,
      choose: (tab) => (this.tab = tab),
      usePasskey: (termsAccepted) => (client) =>
        this.usePasskey(client, stage.dialog.tab, { signal: stage.signal, termsAccepted }),
    });
    this.#frame.fill(view, takeFocus);
    left?.leave();
  }

  #lend(): Dialog {
    return {
      tab: this.tab,
      draft: this.#draft,
      locale: this.locale,
      attribute: (name) => this.text(name),
      sessionOptions: () => this.sessionOptions,
      say: (key, values) => this.say(key, values),
      client: () => {
        const client = this.client();
        return client.ok && !this.flag('sandbox') ? client.value : undefined;
      },
      show: (screen) => this.#show(screen),
      leadToSignIn: (why) => {
        this.tab = 'login';
        this.#show('start', true);
        this.#frame.problem = this.say(why);
      },
      advance: (view) => {
        this.#shown = 'further';
        this.#drawHeader();
        this.#frame.fill(view, true);
      },
    };
  }
}
