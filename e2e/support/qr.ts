import { routes } from '@mellon/contracts';
import { openStream } from './status-stream.js';

/** One QR session, as its desktop and a phone use it. */
export async function startQr(app, { route = routes.startQrSignIn, input = {}, headers = {} } = {}) {
  const started = await app.browser(route, input, headers);
  const { session_id, polling_token } = started;
  const asDesktop = { 'x-polling-token': polling_token };
  const qr = {
    ...started,
    statusUrl: `${app.url}/v1/auth/cross-device/status/${session_id}`,
    status: () => app.browser(routes.getQrStatus, { session_id }, asDesktop),
    // As TryMellon's SDK does it: the polling token, and no other header.
    stream: () => openStream(qr.statusUrl, asDesktop),
    cancel: () => app.browser(routes.cancelQr, { session_id }, asDesktop),
    context: (from?) => app.browser(routes.getQrContext, { session_id }, from),
    deny: () => app.browser(routes.denyQr, { session_id }),
    /** Signs now, and returns the function that sends it. */
    async prepare(passkey, from?) {
      const { type, options } = await qr.context(from);
      const [verify, credential] =
        type === 'auth'
          ? [routes.approveQrSignIn, passkey.assert(options)]
          : [routes.approveQrSignUp, passkey.attest(options)];
      return (more = {}, headers = from) => app.browser(verify, { session_id, credential, ...more }, headers);
    },
    approve: async (passkey) => (await qr.prepare(passkey))(),
  };
  return qr;
}
