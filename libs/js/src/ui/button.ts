import { lacksCompany } from './company-screen.js';
import { h, icon } from './dom.js';
import {
  AuthElement,
  dialogAttributes,
  operationOf,
  sharedAttributes,
  type EventDetails,
  type State,
  type Tab,
} from './element.js';
import { MellonAuthModal } from './modal.js';

const relayed: (keyof EventDetails)[] = [
  'open',
  'close',
  'context-ready',
  'tab-change',
  'start',
  'success',
  'error',
  'cancelled',
  'fallback',
];

/** A button that opens a dialog of its own, asks the page to open one, or starts the ceremony at once. */
export class MellonAuth extends AuthElement {
  static observedAttributes = [
    ...sharedAttributes,
    ...dialogAttributes,
    'mode',
    'button-label',
    'button-aria-label',
    'button-variant',
  ];

  readonly #button = h('button', {
    type: 'button',
    part: 'button',
    // The second half of a double click may be on this button, or on a dialog that has just closed above it.
    onclick: (event) => (event as MouseEvent).detail < 2 && void this.#pressed(),
  });
  #modal: MellonAuthModal | undefined;

  get #tab(): Tab {
    return this.text('mode') === 'register' ? 'register' : 'login';
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.root.prepend(this.#button);
    const ready: Partial<Record<string, State>> = { login: 'READY_LOGIN', register: 'READY_REGISTER' };
    if (this.state === 'IDLE') this.enter(ready[this.text('mode') ?? 'auto'] ?? 'READY');
    this.render();
  }

  attributeChangedCallback(): void {
    if (this.isConnected) this.render();
  }

  protected render(): void {
    this.#button.className = this.text('button-variant') === 'pill' ? 'primary pill' : 'primary';
    this.#button.ariaLabel = this.text('button-aria-label') ?? null;
    this.#button.replaceChildren(
      icon('passkey'),
      h(
        'slot',
        { name: 'label' },
        this.text('button-label') ?? this.say(this.#tab === 'register' ? 'buttonRegister' : 'button'),
      ),
    );
    if (this.#modal) this.#configure(this.#modal);
  }

  async #pressed(): Promise<void> {
    if (this.text('action') === 'direct-auth') return this.#authenticate();
    this.emit('open-request', {});
    if (!this.flag('trigger-only')) this.#openModal();
  }

  protected resume(): void {
    if (this.text('action') !== 'direct-auth' && !this.flag('trigger-only')) this.#openModal().resume();
  }

  #openModal(): MellonAuthModal {
    this.#modal ??= this.#createModal();
    this.#configure(this.#modal);
    this.#modal.tab = this.#tab;
    this.#modal.open = true;
    return this.#modal;
  }

  async #authenticate(): Promise<void> {
    if (this.state === 'AUTHENTICATING') return;
    const client = this.client();
    const operation = operationOf(this.#tab);
    this.begin(operation);
    this.#button.ariaBusy = 'true';
    const result = client.ok ? await this.usePasskey(client.value, this.#tab) : client;
    this.#button.ariaBusy = null;
    if (result.ok && lacksCompany(result.value, this.text('company')))
      this.#openModal().chooseCompany({ operation, outcome: result.value });
    else this.report(operation, result);
  }

  #createModal(): MellonAuthModal {
    const modal = new MellonAuthModal();
    modal.setAttribute(
      'exportparts',
      'dialog,title,description,close,tabs,tab,primary,secondary,link,input,error,qr',
    );
    for (const name of relayed) {
      modal.addEventListener(`mellon:${name}`, (event) => {
        if (!this.emit(name, (event as CustomEvent<never>).detail)) event.preventDefault();
      });
    }
    modal.append(...['cross-device', 'footer'].map((name) => h('slot', { name, slot: name })));
    return this.root.appendChild(modal);
  }

  #configure(modal: MellonAuthModal): void {
    for (const name of [...sharedAttributes, ...dialogAttributes]) {
      const value = name === 'lang' ? this.language : this.getAttribute(name);
      if (value === null) modal.removeAttribute(name);
      else modal.setAttribute(name, value);
    }
    if (modal.messages !== this.messages) modal.messages = this.messages;
    if (this.attached) modal.attachCore(this.attached);
  }
}
