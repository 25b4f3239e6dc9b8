import type { Result } from '../errors.js';
import type { Operation } from '../events.js';
import type { Mellon } from '../mellon.js';
import { h } from './dom.js';
import type { FallbackType, Outcome, Tab } from './element.js';
import type { Messages } from './phrases.js';

/** What the dialog lends to the screen that it shows. */
export interface Stage {
  tab: Tab;
  /** Fires when the screen is left. */
  signal: AbortSignal;
  attribute(name: string): string | undefined;
  say(key: keyof Messages): string;
  show(screen: FallbackType | 'start'): void;
  /** Runs one step at a time and shows its failure. It gives nothing if the step failed or the screen was left. */
  step<Value>(
    operation: Operation,
    work: (client: Mellon) => Promise<Result<Value>>,
  ): Promise<{ value: Value } | undefined>;
  /** Tells the page that a ceremony is under way, unless it has been told. */
  begin(operation: Operation): void;
  succeed(operation: Operation, outcome: Outcome): void;
  /** A step that is a whole ceremony, and ends with a session. */
  signIn(operation: Operation, work: (client: Mellon) => Promise<Result<Outcome>>): Promise<void>;
  complain(key: keyof Messages): void;
  /** Leaves the screen's flow to the page, and takes back any complaint. */
  standBack(): void;
}

export function quietButton(label: string, onclick: () => void): HTMLButtonElement {
  return h('button', { type: 'button', class: 'quiet', part: 'link', onclick }, label);
}

export function backButton(stage: Stage): HTMLButtonElement {
  return quietButton(stage.say('back'), () => stage.show('start'));
}

/** A `javascript:` address in an attribute gives no link. */
export function link(
  address: string | undefined,
  label: string,
  kind: 'primary' | 'quiet',
): HTMLAnchorElement | undefined {
  const anchor = h('a', { href: address, class: kind, part: kind === 'quiet' ? 'link' : kind }, label);
  return address && /^(https?|mailto):$/.test(anchor.protocol) ? anchor : undefined;
}
