import type { Result } from '../errors.js';
import type { Operation } from '../events.js';
import { Mellon } from '../mellon.js';
import { emailScreen, recoveryScreen } from './code-screens.js';
import { h, icon } from './dom.js';
import {
  AuthElement,
  operationOf,
  sharedAttributes,
  type CloseReason,
  type FallbackType,
  type Outcome,
  type Tab,
} from './element.js';
import { qrScreen } from './qr-screen.js';
import type { Stage } from './screen.js';
import { fallbacksOf, startScreen } from './start-screen.js';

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
  'qr-load-timeout-ms',
];

/** The dialog: tabs to sign in and to register, and the ways in that need no passkey on this device. */
export class MellonAuthModal extends AuthElement {
  static observedAttributes = [...sharedAttributes, ...dialogAttributes, 'open', 'tab', 'mode'];

  readonly #header = h('header');
  readonly #screen = h('div', { class: 'stack' });
  readonly #problem = h('p', { class: 'problem', part: 'error', role: 'alert' });
  readonly #close = h(
    'button',
    { type: 'button', class: 'close', part: 'close', onclick: () => this.#dismiss() },
    icon('close'),
  );
  readonly #dialog: HTMLDialogElement = h(
    'dialog',
    {
      part: 'dialog',
      'aria-labelledby': 'title',
      onclose: () => this.#dialog.open || this.#dismiss(),
      onmousedown: (event) => this.#isOnBackdrop(event as MouseEvent) && this.#dismiss(),
    },
    h(
      'div',
      { class: 'card' },
      this.#header,
      this.#problem,
      this.#screen,
      h('slot', { name: 'footer' }),
      this.#close,
    ),
  );
  #isShown = false;
  #closeReason: CloseReason = 'user';
  #shown: FallbackType | 'start' | 'done' = 'start';
  #shownTab: Tab = 'login';
  #leaving = new AbortController();
  #underWay: Operation | undefined;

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

  /** Ends whatever is under way, and goes back to the first screen. */
  reset(): void {
    if (this.#isShown) this.#show('start');
    else this.enter('IDLE');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.#dialog.parentNode) this.root.append(this.#dialog);
    this.enter(this.state);
    this.#follow();
  }

  disconnectedCallback(): void {
    this.#follow();
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (before === now || name === 'theme' || !this.#dialog.isConnected) return;
    if (name === 'open') return this.#follow();
    if (name === 'mode') this.#follow();
    if (!this.#isShown || this.#shownTab === this.tab) return this.render();
    const hadFocus = this.root.activeElement !== null;
    this.#show('start');
    if (hadFocus) this.root.getElementById(this.tab)?.focus();
    this.emit('tab-change', { tab: this.tab });
  }

  /** A screen that is in use keeps its words, so that nothing typed or waited for is lost. */
  protected render(): void {
    if (!this.#isShown) return;
    if (this.#shown === 'start' && this.state !== 'AUTHENTICATING') this.#show('start');
    else this.#drawHeader();
  }

  /** Opens or closes the dialog, to match the attribute. */
  #follow(): void {
    const wanted = this.open && this.isConnected;
    if (wanted) this.#present();
    if (wanted === this.#isShown) return;
    this.#isShown = wanted;
    if (!wanted) {
      this.#leaving.abort();
      this.#dialog.close();
      if (this.state !== 'SUCCESS') this.enter('IDLE');
      this.#abandon();
      return void this.emit('close', { reason: this.#closeReason });
    }

    this.#closeReason = 'user';
    this.enter('EVALUATING_ENV');
    this.#show('start', !this.#isInline);
    this.emit('open', {});
    const client = this.client();
    if (client.ok) this.emit('context-ready', { contextHash: client.value.getContextHash() });
    const preferred = fallbacksOf(this.#stage(), false).find((type) => type === this.text('fallback-type'));
    if (this.#isShown && !this.#canUsePasskeys && preferred) this.#show(preferred, !this.#isInline);
  }

  /** Also mends an open dialog, which stops being modal when its element is moved. */
  #present(): void {
    if (this.#dialog.open && this.#dialog.matches(':modal') !== this.#isInline) return;
    this.#dialog.close();
    // The attribute alone leaves the focus where it is, as befits a part of the page.
    if (this.#isInline) this.#dialog.open = true;
    else this.#dialog.showModal();
  }

  /** The dialog is also the target on its own scroll bar. */
  #isOnBackdrop({ target, clientX: x, clientY: y }: MouseEvent): boolean {
    const { left, right, top, bottom } = this.#dialog.getBoundingClientRect();
    return target === this.#dialog && (x < left || x > right || y < top || y > bottom);
  }

  /** A page that heard `start` must hear an end. */
  #abandon(): void {
    const operation = this.#underWay;
    this.#underWay = undefined;
    if (operation) this.emit('cancelled', { operation });
  }

  #succeed(operation: Operation, outcome: Outcome): void {
    this.#underWay = undefined;
    this.#show('done');
    this.#closeReason = 'success';
    this.report(operation, { ok: true, value: outcome });
    if (!this.#isInline) this.open = false;
  }

  #dismiss(): void {
    if (!this.#isShown) return;
    this.#closeReason =
      this.state === 'AUTHENTICATING' ? 'cancel' : this.state === 'ERROR' ? 'error' : 'user';
    this.open = false;
  }

  #drawHeader(): void {
    const name = this.text('app-name');
    const title =
      this.text('dialog-title') ??
      (name ? this.say('titleWithName').split('{app}').join(name) : this.say('title'));
    const isDescribed = this.#shown === 'start' && this.text('modal-variant') !== 'minimal';
    this.#header.replaceChildren(h('h2', { id: 'title', part: 'title' }, title));
    if (isDescribed)
      this.#header.append(
        h('p', { part: 'description' }, this.text('dialog-description') ?? this.say('description')),
      );
    this.#close.ariaLabel = this.say('close');
    this.#close.hidden = this.#isInline;
  }

  #show(screen: FallbackType | 'start' | 'done', takeFocus = this.root.activeElement !== null): void {
    const isFallback = screen !== 'start' && screen !== 'done';
    if (isFallback) this.enter('FALLBACK');
    const pageTakesOver =
      isFallback && !this.emit('fallback', { operation: operationOf(this.tab), fallbackType: screen });
    if (!this.#isShown || (pageTakesOver && screen !== 'qr')) return;
    if (screen === 'start') this.enter(this.tab === 'login' ? 'READY_LOGIN' : 'READY_REGISTER');

    this.#leaving.abort();
    this.#leaving = new AbortController();
    this.#shown = screen;
    this.#shownTab = this.tab;
    this.#problem.textContent = '';
    this.#screen.ariaBusy = null;
    this.#drawHeader();

    const stage = this.#stage();
    const screens = {
      start: () =>
        startScreen(stage, {
          canUsePasskeys: this.#canUsePasskeys,
          choose: (tab) => (this.tab = tab),
          usePasskey: (client) => this.usePasskey(client, stage.tab, stage.signal),
        }),
      qr: () => qrScreen(stage, pageTakesOver),
      email: () => emailScreen(stage),
      recovery: () => recoveryScreen(stage),
      done: () => [
        h(
          'div',
          { class: 'stack centred done', tabindex: '-1' },
          icon('done'),
          h('p', { role: 'status' }, this.say('done')),
        ),
      ],
    };
    this.#screen.replaceChildren(...screens[screen]());
    if (takeFocus)
      this.#screen
        .querySelector<HTMLElement>('label:not([hidden]) input, .primary, .done, button:not([role=tab])')
        ?.focus();
    this.#abandon();
  }

  #stage(): Stage {
    const { signal } = this.#leaving;
    let isBusy = false;
    const step = async <Value>(
      operation: Operation,
      work: (client: Mellon) => Promise<Result<Value>>,
    ): Promise<{ value: Value } | undefined> => {
      if (isBusy) return undefined;
      isBusy = true;
      this.#problem.textContent = '';
      // The wait for a phone is long, and what it announces meanwhile must be heard.
      if (this.#shown !== 'qr') this.#screen.ariaBusy = 'true';
      const client = this.client();
      const result = client.ok ? await work(client.value) : client;
      isBusy = false;
      if (signal.aborted) return undefined;
      this.#screen.ariaBusy = null;
      if (result.ok) return result;
      if (result.error.code === 'ABORT_ERROR') return undefined;
      this.#underWay = undefined;
      this.#problem.textContent = this.say(result.error.code);
      this.report(operation, result);
      return undefined;
    };
    const begin = (operation: Operation): void => {
      if (this.#underWay) return;
      this.#underWay = operation;
      this.begin(operation);
    };
    return {
      tab: this.tab,
      signal,
      step,
      begin,
      succeed: (operation, outcome) => this.#succeed(operation, outcome),
      attribute: (name) => this.text(name),
      say: (key) => this.say(key),
      show: (screen) => this.#show(screen),
      complain: (key) => {
        this.enter('ERROR');
        this.#problem.textContent = this.say(key);
      },
      standBack: () => {
        if (signal.aborted) return;
        this.enter('FALLBACK');
        this.#problem.textContent = '';
        this.#abandon();
      },
      signIn: async (operation, work) => {
        if (isBusy) return;
        begin(operation);
        const done = await step(operation, work);
        if (done) this.#succeed(operation, done.value);
      },
    };
  }
}
