import { randomBytes, randomUUID } from 'node:crypto';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';

export const newAddress = (domain = 'example.com') => `${randomUUID().slice(0, 8)}@${domain}`;

export const newContext = () => randomBytes(32).toString('hex');

export const otherCode = (code, offset = 0) =>
  String((Number(code) + offset + 1) % 1_000_000).padStart(6, '0');

/** Gets options for a ticket and makes a passkey, and returns the function that sends it. */
export async function prepareEnrollment(
  app,
  { ticket_id },
  { context_hash = newContext(), passkey = app.newPasskey() } = {},
) {
  const { challenge } = await app.browser(routes.startEnrollment, { ticket_id, context_hash });
  const credential = passkey.attest(challenge);
  return async () => ({
    ...(await app.browser(routes.finishEnrollment, { ticket_id, context_hash, credential })),
    passkey,
  });
}

export const enroll = async (app, ticket, options?) => (await prepareEnrollment(app, ticket, options))();

/** Has a recovery code mailed to a new address, and reads it there. */
export async function recoveryCode(mellon, app, external_id, email = newAddress()) {
  await app.backend(routes.startRecovery, { external_id, email });
  return (await mellon.mail.received(email)).code;
}

export async function prepareRecovery(app, external_id, otp) {
  const { recovery_session_id, challenge } = await app.browser(routes.verifyRecoveryCode, {
    external_id,
    otp,
  });
  const passkey = app.newPasskey();
  const credential = passkey.attest(challenge);
  return async () => ({
    ...(await app.browser(routes.completeRecovery, { recovery_session_id, credential })),
    passkey,
  });
}

/** A backend has a sign-in code mailed to a new address, and it is read there. */
export async function signInCode(mellon, app, user_id) {
  const email = newAddress();
  await app.backend(routes.sendEmailCode, { user_id, email });
  return (await mellon.mail.received(email)).code;
}

/** A signed-in user adds a passkey. */
export async function addOwnPasskey(app, token) {
  const passkey = app.newPasskey();
  const { session_id, challenge } = await callRoute(app.url, routes.startAddingPasskey, {}, token);
  const credential = passkey.attest(challenge);
  return {
    ...(await callRoute(app.url, routes.finishAddingPasskey, { session_id, credential }, token)),
    passkey,
  };
}

/** Starts a sign-up by address, and reads its code. */
export async function startEmailSignUp(mellon, app, { email = newAddress(), ...more } = {}) {
  const nth = mellon.mail.to(email).length;
  const { sign_up_id } = await app.browser(routes.startEmailSignUp, { email, ...more });
  const mail = await mellon.mail.received(email, nth);
  return { sign_up_id, email, mail, code: mail.code };
}

/** Gets options for a proved address and makes a passkey, and returns the function that sends it. */
export async function prepareEmailSignUp(app, { sign_up_id }) {
  const { session_id, challenge } = await app.browser(routes.startSignUp, { sign_up_id });
  const passkey = app.newPasskey();
  const credential = passkey.attest(challenge);
  return async () => ({
    ...(await app.browser(routes.finishSignUp, { session_id, credential })),
    passkey,
    challenge,
  });
}

export async function signUpByEmail(mellon, app, form?) {
  const { sign_up_id, code, email } = await startEmailSignUp(mellon, app, form);
  await app.browser(routes.verifyEmailSignUp, { sign_up_id, code });
  return { ...(await (await prepareEmailSignUp(app, { sign_up_id }))()), email };
}
