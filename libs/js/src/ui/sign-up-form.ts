import type { SignUpRules } from '../sign-up.js';
import { draftField, form, link, submitButton, type Field } from './controls.js';
import { h, icon } from './dom.js';
import type { Outcome } from './element.js';
import { signUpByCode } from './sign-up-code.js';
import type { Stage, Work } from './stage.js';

/** These hold until Mellon has said its own, which it enforces anyway. */
const assumed: SignUpRules = {
  open: true,
  takesEmail: true,
  needsEmail: false,
  nameFields: 'none',
  termsUrl: null,
  privacyUrl: null,
};

/** The sentence with `{terms}` or `{privacy}` in it, and a link in that place. */
export function withLink(
  { dialog }: Stage,
  name: 'terms' | 'privacy',
  address: string | null,
): (Node | string)[] {
  const [before = '', after = ''] = dialog.say(`${name}Sentence`).split(`{${name}}`);
  return [before, link(address, dialog.say(name), 'aside') ?? dialog.say(name), after];
}

function relabel(
  { label, input }: Field,
  text: string,
  { shown, required }: Record<'shown' | 'required', boolean>,
): void {
  if (label.firstChild) label.firstChild.textContent = text;
  label.hidden = input.disabled = !shown;
  input.required = required;
}

/**
 * The register tab. With an address it leads to a mailed code, and without one it makes the passkey at once.
 * `phone` is the button for a QR code, whose sign-up takes neither an address nor terms.
 */
export function signUpForm(
  stage: Stage,
  withoutAddress: (termsAccepted?: boolean) => Work<Outcome>,
  phone: HTMLElement[],
): HTMLFormElement {
  const { dialog } = stage;
  const { draft } = dialog;
  let rules = draft.rules ?? assumed;

  // `type="email"` would refuse an address with accents.
  const email = draftField(stage, 'email', dialog.say('address'), {
    autocomplete: 'email',
    inputmode: 'email',
    pattern: '\\s*[^@\\s]+@[^@\\s]+\\s*',
    title: dialog.say('addressInvalid'),
  });
  const why = h('p', {}, dialog.say('addressWhy'));
  const names = (['givenName', 'familyName'] as const).map((name) => ({
    name,
    ...draftField(stage, name, dialog.say(name), {
      autocomplete: name === 'givenName' ? 'given-name' : 'family-name',
      autocapitalize: 'words',
    }),
  }));
  const accepted = h('input', { type: 'checkbox', name: 'terms', checked: draft.termsAccepted });
  accepted.onchange = () => (draft.termsAccepted = accepted.checked);
  const termsText = h('span');
  const terms = h('label', { class: 'check' }, accepted, termsText);
  const privacy = h('p', { class: 'centred' });
  const submit = submitButton();

  const hasAddress = (): boolean => rules.needsEmail || email.input.value.trim() !== '';
  const labelOf = (key: 'address' | 'givenName' | 'familyName', required: boolean): string =>
    required ? dialog.say(key) : dialog.say('optional', { field: dialog.say(key) });
  const draw = (): void => {
    const { takesEmail, needsEmail, nameFields, termsUrl, privacyUrl } = rules;
    // A page that names the user keeps their address itself.
    const asksAddress = needsEmail || (takesEmail && !dialog.attribute('external-user-id'));
    if (!asksAddress) email.input.value = '';
    relabel(email, labelOf('address', needsEmail), { shown: asksAddress, required: needsEmail });
    why.hidden = needsEmail || !asksAddress;
    const required = nameFields === 'required';
    for (const each of names)
      relabel(each, labelOf(each.name, required), { shown: nameFields !== 'none' && hasAddress(), required });
    accepted.required = Boolean(termsUrl);
    terms.hidden = !termsUrl;
    termsText.replaceChildren(...withLink(stage, 'terms', termsUrl));
    privacy.hidden = !privacyUrl;
    privacy.replaceChildren(...withLink(stage, 'privacy', privacyUrl));
    submit.replaceChildren(
      icon(hasAddress() ? 'email' : 'passkey'),
      dialog.say(hasAddress() ? 'emailSend' : 'signUp'),
    );
    for (const button of phone) button.hidden = hasAddress() || Boolean(termsUrl) || !rules.open;
    if (!rules.open) made.replaceChildren(h('p', { role: 'status' }, dialog.say('signUpClosed')));
  };
  const learnRules = async (): Promise<void> => {
    const asked = await dialog.client()?.signUpRules();
    if (!asked?.ok) return;
    rules = draft.rules = asked.value;
    draw();
  };

  const signUp = async (): Promise<void> => {
    const termsAccepted = accepted.checked || undefined;
    const [givenName, familyName] = names.map(
      ({ input }) => (!input.disabled && input.value.trim()) || undefined,
    );
    await (hasAddress()
      ? signUpByCode(stage, { email: email.input.value.trim(), givenName, familyName, termsAccepted })
      : stage.signIn('signUp', withoutAddress(termsAccepted)));
    // The refusal may be for a field that the form did not know of.
    if (made.isConnected) await learnRules();
  };

  const made = form(signUp, email.label, why, ...names.map(({ label }) => label), terms, submit, privacy);
  email.input.addEventListener('input', draw);
  draw();
  if (!draft.rules) void learnRules();
  return made;
}
