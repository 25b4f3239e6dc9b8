import { hash } from 'node:crypto';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';

/** Asks for an approval and signs it, and returns the function that sends it. */
export async function prepareAction(app, token, passkey, { payload = '{"amount":5}', ...more } = {}) {
  const asked = {
    action_type: 'payment:send',
    payload_hash: hash('sha256', payload),
    rp_id: 'localhost',
    ...more,
  };
  const started = await callRoute(app.url, routes.startAction, asked, token);
  const signed = {
    challenge_id: started.challenge_id,
    authentication_response: passkey.assert(started.webauthn_options),
  };
  const send = (changes = {}, bearer = token) =>
    callRoute(app.url, routes.finishAction, { ...signed, ...changes }, bearer);
  return Object.assign(send, { started, signed });
}
