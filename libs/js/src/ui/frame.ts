import { h, icon } from './dom.js';

/** For a touch screen that does not count taps, a press this soon after the opening is the second of two. */
const doubleTapMs = 500;

interface FrameEvents {
  /** The close button, or Escape. */
  dismiss(): void;
  /** A press beside the dialog. */
  pressOutside(): void;
}

/** The `<dialog>` itself: its heading, its line for problems, and the room for a screen. It knows of no flow. */
export class Frame {
  readonly #header = h('header');
  readonly #screen = h('div', { class: 'stack' });
  readonly #problem = h('p', { class: 'problem', part: 'error', role: 'alert' });
  readonly #close = h('button', { type: 'button', class: 'close', part: 'close' }, icon('close'));
  readonly dialog = h(
    'dialog',
    { part: 'dialog', 'aria-labelledby': 'title' },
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
  #openedAt = 0;

  constructor(events: FrameEvents) {
    const { dialog } = this;
    this.#close.onclick = () => events.dismiss();
    dialog.onclose = () => dialog.open || events.dismiss();
    dialog.onmousedown = (event) => {
      if (!this.#isOnBackdrop(event)) return;
      // The focus stays in the field that has it.
      event.preventDefault();
      if (event.detail < 2 && event.timeStamp - this.#openedAt > doubleTapMs) events.pressOutside();
    };
    // The second half of a double click, or a held key, would land on whatever the first has just put there.
    dialog.addEventListener('click', ignoreSecondClick, { capture: true });
    dialog.onkeydown = (event) => {
      if (event.repeat && event.key === 'Enter') event.preventDefault();
    };
  }

  get holdsInput(): boolean {
    return [...this.#screen.querySelectorAll('input')].some(
      (input) => input.type === 'text' && input.value !== '',
    );
  }

  set problem(text: string) {
    this.#problem.textContent = text;
  }

  set busy(busy: boolean) {
    this.#screen.ariaBusy = busy ? 'true' : null;
  }

  /** Also mends an open dialog, which stops being modal when its element is moved. */
  open(inline: boolean): void {
    const { dialog } = this;
    if (dialog.open && dialog.matches(':modal') !== inline) return;
    if (!dialog.open) this.#openedAt = performance.now();
    dialog.close();
    // The attribute alone leaves the focus where it is, as befits a part of the page.
    if (inline) dialog.open = true;
    else dialog.showModal();
  }

  head(words: { title: string; description?: string; close?: string }): void {
    this.#header.replaceChildren(h('h2', { id: 'title', part: 'title' }, words.title));
    if (words.description !== undefined)
      this.#header.append(h('p', { part: 'description' }, words.description));
    this.#close.ariaLabel = words.close ?? null;
    this.#close.hidden = words.close === undefined;
  }

  fill(screen: Node[], takeFocus: boolean): void {
    this.problem = '';
    this.#screen.replaceChildren(...screen);
    if (takeFocus)
      this.#screen
        .querySelector<HTMLElement>(
          'label:not([hidden]) input, .primary, [tabindex="-1"]:not(button), button:not([role=tab])',
        )
        ?.focus();
  }

  /** The dialog is also the target on its own scroll bar. */
  #isOnBackdrop({ target, clientX: x, clientY: y }: MouseEvent): boolean {
    const { left, right, top, bottom } = this.dialog.getBoundingClientRect();
    return target === this.dialog && (x < left || x > right || y < top || y > bottom);
  }
}

/** Fields keep their double click, and so does whatever the page has put in a slot. */
function ignoreSecondClick(event: MouseEvent): void {
  const control = (event.target as Element).closest('button, a');
  if (event.detail < 2 || !(event.currentTarget as Element).contains(control)) return;
  event.preventDefault();
  event.stopPropagation();
}
