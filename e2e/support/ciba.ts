import { grants, routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import * as oidc from 'openid-client';
import { newAddress } from './accounts.js';
import { prepareAction } from './actions.js';
import { linkIn } from './oidc.js';

export const payment = [
  { type: 'payment', instructedAmount: { currency: 'EUR', amount: '123.50' }, creditorName: 'Merchant A' },
];

export const addAgent = (tenant, wishes = {}) =>
  tenant.addClient({
    grantTypes: [grants.ciba, 'refresh_token'],
    redirectUris: [],
    scope: 'openid email payments:write',
    ...wishes,
  });

/** Somebody with a passkey and a verified address. */
export async function addApprover(tenant) {
  const [holder, email] = [await tenant.addPasskeyHolder(), newAddress()];
  await tenant.app.backend(routes.updateUser, { user: holder.userId, email });
  return { ...holder, email };
}

/** An agent asks for a person's approval. Resolves to what either of them can do next. */
export async function ask(mellon, { app }, { config }, person, parameters = {}) {
  const mailsBefore = person.email && mellon.mail.to(person.email).length;
  const started = await oidc.initiateBackchannelAuthentication(config, {
    scope: 'openid',
    ...(!parameters.id_token_hint && { login_hint: person.userId }),
    ...parameters,
  });
  const mail = person.email && (await mellon.mail.received(person.email, mailsBefore));
  const link = mail && linkIn(mail);
  const link_token = link && new URL(link).searchParams.get('token');
  const fromPage = (route, input = {}) =>
    app.browser(route, { link_token, ...input }, { origin: mellon.url });

  /** As the page's script does. Resolves to the function that sends the signature. */
  async function sign(passkey = person.passkey, behaviour = {}) {
    const { challenge_id, webauthn_options } = await fromPage(routes.startApprovalWithPasskey);
    const credential = passkey.assert(webauthn_options, { origin: mellon.url, ...behaviour });
    const send = (changes = {}) =>
      fromPage(routes.finishApprovalWithPasskey, { challenge_id, credential, ...changes });
    return Object.assign(send, { offered: webauthn_options.allowCredentials.map(({ id }) => id) });
  }

  return {
    ...started,
    mail,
    link,
    link_token,
    id: link_token?.split('.')[0],
    sign,
    approve: async (passkey?, behaviour?) => (await sign(passkey, behaviour))(),
    poll: (more = {}) =>
      oidc.genericGrantRequest(config, grants.ciba, { auth_req_id: started.auth_req_id, ...more }),
    /** The stock client's loop, without its wait before the first poll. */
    tokens: () => oidc.pollBackchannelAuthenticationGrant(config, { ...started, interval: 0.001 }),
  };
}

/** As an application's own app does it. */
export async function approveInApp(app, { session_token, passkey }, shown, signed = shown) {
  const { action_type, payload } = signed;
  const { token } = await (await prepareAction(app, session_token, passkey, { action_type, payload }))();
  const input = { approval_id: shown.approval_id, action_token: token };
  return callRoute(app.url, routes.approveOwnApproval, input, session_token);
}
