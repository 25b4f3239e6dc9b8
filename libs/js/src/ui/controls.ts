import { h } from './dom.js';
import type { Stage } from './stage.js';

export interface Field {
  label: HTMLLabelElement;
  input: HTMLInputElement;
}

export function field(text: string, attributes: Record<string, string | boolean | undefined>): Field {
  const input = h('input', {
    part: 'input',
    required: true,
    autocapitalize: 'none',
    spellcheck: 'false',
    ...attributes,
  });
  return { input, label: h('label', {}, text, input) };
}

/** A field whose text is kept in the dialog's draft. */
export function draftField(
  { dialog }: Stage,
  name: 'email' | 'givenName' | 'familyName',
  text: string,
  attributes: Record<string, string | undefined>,
): Field {
  const made = field(text, { name, value: dialog.draft[name], pattern: '.*\\S.*', ...attributes });
  made.input.addEventListener('input', () => (dialog.draft[name] = made.input.value));
  return made;
}

/** Asks who the visitor is, unless the page has said so. */
export function userField(stage: Stage): Field {
  const known = stage.dialog.attribute('external-user-id');
  const user = draftField(stage, 'email', stage.dialog.say('user'), {
    autocomplete: 'username',
    inputmode: 'email',
  });
  if (known) user.input.value = known;
  user.label.hidden = known !== undefined;
  return user;
}

export const codeField = (text: string): Field =>
  field(text, { name: 'code', autocomplete: 'one-time-code', inputmode: 'numeric', maxlength: '20' });

export function form(submit: () => Promise<unknown>, ...children: (Node | undefined)[]): HTMLFormElement {
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    void submit();
  };
  return h('form', { class: 'stack', onsubmit }, ...children);
}

export const submitButton = (...children: (Node | string)[]): HTMLButtonElement =>
  h('button', { class: 'primary', part: 'primary' }, ...children);

export function quietButton(label: string, onclick: () => void): HTMLButtonElement {
  return h('button', { type: 'button', class: 'quiet', part: 'link', onclick }, label);
}

export function backButton({ dialog }: Stage): HTMLButtonElement {
  return quietButton(dialog.say('back'), () => dialog.show('start'));
}

/** A `javascript:` address gives no link. An `aside` opens in a new tab, so that a form keeps what was typed. */
export function link(
  address: string | null | undefined,
  label: string,
  kind: 'primary' | 'quiet' | 'aside',
): HTMLAnchorElement | undefined {
  const anchor = h(
    'a',
    {
      href: address,
      class: kind,
      part: kind === 'primary' ? kind : 'link',
      target: kind === 'aside' && '_blank',
    },
    label,
  );
  return address && /^(https?|mailto):$/.test(anchor.protocol) ? anchor : undefined;
}
