import { backButton, codeField, form, link, submitButton, userField } from './controls.js';
import { h, icon } from './dom.js';
import { signInByCode } from './email-screen.js';
import type { Stage } from './stage.js';

/**
 * Whoever has an address on file gets back in by a mailed code. Anybody else needs a recovery code, which only the
 * application's backend can have sent, since only it can judge who is asking.
 */
export function recoveryScreen(stage: Stage, canMail: boolean): Node[] {
  const { dialog } = stage;
  const user = userField(stage);
  const code = codeField(dialog.say(canMail ? 'recoveryCodeOptional' : 'recoveryCode'));
  code.input.required = !canMail;
  const lead = h('p');
  const submit = submitButton();
  const hasCode = (): boolean => !canMail || code.input.value.trim() !== '';
  const draw = (): void => {
    lead.textContent = dialog.say(hasCode() ? 'recoveryLead' : 'recoveryByMail');
    submit.replaceChildren(
      icon(hasCode() ? 'passkey' : 'email'),
      dialog.say(hasCode() ? 'recover' : 'emailSend'),
    );
  };
  code.input.oninput = draw;
  draw();

  const recover = (): Promise<unknown> =>
    hasCode()
      ? stage.signIn('signUp', ({ passkey }) =>
          passkey.recover({
            externalUserId: user.input.value.trim(),
            otp: code.input.value,
            ...dialog.sessionOptions(),
            signal: stage.signal,
          }),
        )
      : signInByCode(stage, user.input.value.trim(), { wantsPasskey: true });
  return [
    form(
      recover,
      lead,
      user.label,
      code.label,
      submit,
      link(dialog.attribute('recovery-url'), dialog.say('recoveryAsk'), 'quiet'),
    ),
    backButton(stage),
  ];
}
