import type { EmailSignUpOptions } from '../sign-up.js';
import { backButton, codeField, form, quietButton, submitButton } from './controls.js';
import { h, icon } from './dom.js';
import type { Stage } from './stage.js';

/** Has a code mailed to the new address, asks for it, and makes the passkey. */
export async function signUpByCode(stage: Stage, details: EmailSignUpOptions): Promise<void> {
  const { dialog, signal } = stage;
  const code = codeField(dialog.say('code'));
  const status = h('p', { role: 'status' });
  let signUpId: string | undefined;

  const send = async (): Promise<void> => {
    const sent = await stage.step('signUp', (client) => {
      status.textContent = '';
      return client.signUp({ ...details, locale: dialog.locale });
    });
    if (!sent) return;
    ({ signUpId } = sent.value);
    if (!status.isConnected) dialog.advance(view);
    status.textContent = dialog.say('signUpSent', { email: details.email });
    code.input.value = '';
    code.input.focus();
  };
  const finish = async (): Promise<void> => {
    const error = await stage.signIn('signUp', (client) =>
      client.signUp({
        signUpId,
        code: code.input.value,
        termsAccepted: details.termsAccepted,
        externalUserId: dialog.attribute('external-user-id'),
        ...dialog.sessionOptions(),
        signal,
      }),
    );
    if (error?.details.serverCode === 'email_already_taken') dialog.leadToSignIn('signUpKnown');
  };

  const view = [
    form(
      finish,
      status,
      code.label,
      submitButton(icon('passkey'), dialog.say('signUp')),
      quietButton(dialog.say('emailAgain'), () => void send()),
    ),
    backButton(stage),
  ];
  await send();
}
