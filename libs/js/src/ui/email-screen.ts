import { backButton, codeField, form, quietButton, submitButton, userField } from './controls.js';
import { h, icon } from './dom.js';
import { offerPasskey } from './passkey-offer.js';
import { minutesOf } from './problems.js';
import type { Stage } from './stage.js';

/** Has a code mailed, and goes on to ask for it. `wantsPasskey` says that a new passkey is what the visitor came for. */
export async function signInByCode(
  stage: Stage,
  userId: string,
  { wantsPasskey = false } = {},
): Promise<void> {
  const { dialog } = stage;
  const code = codeField(dialog.say('code'));
  const status = h('p', { role: 'status' });
  const send = async (): Promise<void> => {
    const sent = await stage.step('signIn', ({ otp }) => {
      status.textContent = '';
      return otp.send({ userId, locale: dialog.locale });
    });
    if (!sent) return;
    if (!status.isConnected) dialog.advance(view);
    const { retryAfterSeconds } = sent.value;
    status.textContent = retryAfterSeconds
      ? dialog.say('emailHeldBack', { minutes: minutesOf(retryAfterSeconds) })
      : dialog.say('emailSent');
    code.input.focus();
  };
  const mayOffer = wantsPasskey || dialog.attribute('passkey-offer') !== 'false';
  const verify = (): Promise<unknown> =>
    stage.signIn(
      'signIn',
      ({ otp }) => otp.verify({ userId, code: code.input.value, ...dialog.sessionOptions() }),
      { detour: (session) => (mayOffer ? offerPasskey(stage, session, wantsPasskey) : undefined) },
    );

  const view = [
    form(
      verify,
      status,
      code.label,
      submitButton(dialog.say('emailVerify')),
      quietButton(dialog.say('emailAgain'), () => void send()),
    ),
    backButton(stage),
  ];
  await send();
}

export function emailScreen(stage: Stage): Node[] {
  const user = userField(stage);
  return [
    form(
      () => signInByCode(stage, user.input.value.trim()),
      user.label,
      submitButton(icon('email'), stage.dialog.say('emailSend')),
    ),
    backButton(stage),
  ];
}
