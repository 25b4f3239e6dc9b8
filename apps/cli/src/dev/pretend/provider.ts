import { generateKeyPairSync } from 'node:crypto';
import { emailAddress } from '@mellon/contracts';
import { generateSecret } from '@mellon/service';
import Provider, { type Adapter, type AdapterPayload, type Configuration } from 'oidc-provider';
import { readUpTo } from '../../bounded-read.js';
import { expiredPage, pagePolicy, signInPage } from './pages.js';

type Context = Parameters<Parameters<Provider['use']>[0]>[0];

const mostKept = 1000;
const mostFormBytes = 4096;
const lifetime = 600;

/** It keeps no session, so each sign-in asks for an address. */
function memoryFor(model: string): Adapter {
  const kept = new Map<string, AdapterPayload>();
  const nothing = (): Promise<undefined> => Promise.resolve(undefined);
  return {
    upsert(id, payload) {
      if (model !== 'Session') kept.set(id, payload);
      if (kept.size > mostKept) kept.delete(kept.keys().next().value ?? '');
      return nothing();
    },
    find: (id) => Promise.resolve(kept.get(id)),
    consume: (id) => Promise.resolve(void kept.delete(id)),
    destroy: (id) => Promise.resolve(void kept.delete(id)),
    findByUid: nothing,
    findByUserCode: nothing,
    revokeByGrantId: nothing,
  };
}

function show(context: Context, page: string): void {
  context.set({ 'content-security-policy': pagePolicy, 'cache-control': 'no-store' });
  context.type = 'html';
  context.body = page;
}

const settings: Configuration = {
  adapter: memoryFor,
  claims: { openid: ['sub'], email: ['email', 'email_verified'], profile: ['given_name'] },
  features: { devInteractions: { enabled: false }, rpInitiatedLogout: { enabled: false } },
  ttl: Object.fromEntries(
    ['AccessToken', 'Grant', 'IdToken', 'Interaction', 'Session'].map((name) => [name, lifetime]),
  ),
  expiresWithSession: () => false,
  clientBasedCORS: () => false,
  renderError: (context) => show(context, expiredPage),
  // The account's id is the address, which is all that there is to know.
  findAccount: (_, email) => ({
    accountId: email,
    claims: () => ({
      sub: email,
      email,
      email_verified: true,
      given_name: email.replace(/@.*/, '').replace(/^./, (first) => first.toUpperCase()),
    }),
  }),
};

async function interact(provider: Provider, context: Context): Promise<void> {
  const interaction = await provider.interactionDetails(context.req, context.res).catch(() => undefined);
  if (!interaction) {
    context.status = 400;
    return show(context, expiredPage);
  }
  if (context.method !== 'POST') return show(context, signInPage());

  const form = new URLSearchParams(String(await readUpTo(context.req, mostFormBytes)));
  const finish = async (result: Parameters<Provider['interactionResult']>[2]): Promise<void> => {
    context.status = 303;
    context.redirect(await provider.interactionResult(context.req, context.res, result));
  };
  if (form.has('cancel')) return finish({ error: 'access_denied' });
  const accountId = emailAddress.safeParse(form.get('email')).data;
  if (!accountId) return show(context, signInPage('That is not an e-mail address.'));

  const grant = new provider.Grant({ accountId, clientId: String(interaction.params.client_id) });
  grant.addOIDCScope(String(interaction.params.scope));
  return finish({ login: { accountId }, consent: { grantId: await grant.save() } });
}

/** An OpenID provider for development, which takes any address at its word. */
export function pretendProvider(
  issuer: string,
  client: { clientId: string; clientSecret: string; callbackUrl: string },
): ReturnType<Provider['callback']> {
  const provider = new Provider(issuer, {
    ...settings,
    clients: [
      { client_id: client.clientId, client_secret: client.clientSecret, redirect_uris: [client.callbackUrl] },
    ],
    cookies: { keys: [generateSecret()] },
    jwks: {
      keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })],
    },
  });
  provider.use((context, next) =>
    context.path.startsWith('/interaction/') ? interact(provider, context) : next(),
  );
  return provider.callback();
}
