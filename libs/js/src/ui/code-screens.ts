import { h, icon } from './dom.js';
import { backButton, link, quietButton, type Stage } from './screen.js';

interface Field {
  label: HTMLLabelElement;
  input: HTMLInputElement;
}

function field(text: string, attributes: Record<string, string | undefined>): Field {
  const input = h('input', {
    part: 'input',
    required: true,
    autocapitalize: 'none',
    spellcheck: 'false',
    ...attributes,
  });
  return { input, label: h('label', {}, text, input) };
}

function userField(stage: Stage): Field {
  const value = stage.attribute('external-user-id');
  const user = field(stage.say('user'), { autocomplete: 'username', value, pattern: '.*\\S.*' });
  user.label.hidden = value !== undefined;
  return user;
}

const codeField = (text: string): Field =>
  field(text, { autocomplete: 'one-time-code', inputmode: 'numeric', maxlength: '20' });

function form(submit: () => Promise<void>, ...children: (Node | undefined)[]): HTMLFormElement {
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    void submit();
  };
  return h('form', { class: 'stack', onsubmit }, ...children);
}

const submitButton = (...children: (Node | string)[]): HTMLButtonElement =>
  h('button', { class: 'primary', part: 'primary' }, ...children);

export function emailScreen(stage: Stage): Node[] {
  const user = userField(stage);
  const code = codeField(stage.say('code'));
  const sent = h('p', { role: 'status' });
  const send = async (): Promise<void> => {
    sent.textContent = '';
    if (!(await stage.step('signIn', ({ otp }) => otp.send({ userId: user.input.value.trim() })))) return;
    asking.replaceWith(entering);
    sent.textContent = stage.say('emailSent');
    code.input.focus();
  };
  const verify = (): Promise<void> =>
    stage.signIn('signIn', ({ otp }) =>
      otp.verify({
        userId: user.input.value.trim(),
        code: code.input.value,
        successUrl: stage.attribute('success-url'),
      }),
    );

  const asking = form(send, user.label, submitButton(icon('email'), stage.say('emailSend')));
  const entering = form(
    verify,
    sent,
    code.label,
    submitButton(stage.say('emailVerify')),
    quietButton(stage.say('emailAgain'), () => void send()),
  );
  return [asking, backButton(stage)];
}

/** Only the application's backend can have a recovery code sent, since only it can judge who is asking. */
export function recoveryScreen(stage: Stage): Node[] {
  const user = userField(stage);
  const code = codeField(stage.say('recoveryCode'));
  const recover = (): Promise<void> =>
    stage.signIn('signUp', ({ passkey }) =>
      passkey.recover({
        externalUserId: user.input.value.trim(),
        otp: code.input.value,
        successUrl: stage.attribute('success-url'),
        signal: stage.signal,
      }),
    );
  return [
    form(
      recover,
      h('p', {}, stage.say('recoveryLead')),
      user.label,
      code.label,
      submitButton(icon('passkey'), stage.say('recover')),
      link(stage.attribute('recovery-url'), stage.say('recoveryAsk'), 'quiet'),
    ),
    backButton(stage),
  ];
}
