import { byId } from '../dom.js';
import { jsonView } from './json-view.js';
import { decodePart } from './token-view.js';

// The authorization code flow with PKCE, as little of it as shows a result. A real client uses a library.

const storageKey = 'mellon-demo-login';
const redirect_uri = `${location.origin}/demo`;

async function challengeOf(verifier: string): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(verifier)));
  return btoa(String.fromCharCode(...digest))
    .replace(/\+/g, '-')
    .replace(/\//g, '_')
    .replace(/=/g, '');
}

async function begin(endpoint: string, client_id: string): Promise<void> {
  const state = crypto.randomUUID();
  const verifier = crypto.randomUUID() + crypto.randomUUID();
  sessionStorage.setItem(`${storageKey} ${state}`, verifier);
  const query = new URLSearchParams({
    client_id,
    redirect_uri,
    state,
    response_type: 'code',
    scope: 'openid profile email',
    prompt: 'login',
    code_challenge: await challengeOf(verifier),
    code_challenge_method: 'S256',
  });
  location.assign(`${endpoint}?${query.toString()}`);
}

function show(outcome: string, idToken?: string): void {
  Object.assign(byId('hosted-outcome', HTMLElement), { hidden: false, textContent: outcome }).scrollIntoView({
    block: 'center',
  });
  if (idToken)
    Object.assign(byId('id-token', HTMLElement), { hidden: false }).replaceChildren(
      ...jsonView(decodePart(idToken.split('.')[1])),
    );
}

async function finish(endpoint: string, client_id: string): Promise<void> {
  const answer = new URLSearchParams(location.search);
  const key = `${storageKey} ${answer.get('state') ?? ''}`;
  const code = answer.get('code');
  const code_verifier = sessionStorage.getItem(key);
  if (!code_verifier) return;
  sessionStorage.removeItem(key);
  history.replaceState(null, '', redirect_uri);
  if (!code) return show(`Nobody was signed in: ${answer.get('error') ?? ''}.`);

  const body = new URLSearchParams({
    grant_type: 'authorization_code',
    client_id,
    redirect_uri,
    code,
    code_verifier,
  });
  const { id_token, error = '' } = (await (
    await fetch(endpoint, { method: 'POST', body })
  ).json()) as Partial<Record<string, string>>;
  show(
    id_token ? 'The hosted login gave this page an ID token.' : `The code was refused: ${error}.`,
    id_token,
  );
}

export async function offerHostedLogin(issuer: string, clientId: string): Promise<void> {
  const endpoints = async (): Promise<Record<'authorization_endpoint' | 'token_endpoint', string>> =>
    (await fetch(`${issuer}/.well-known/openid-configuration`)).json() as ReturnType<typeof endpoints>;
  byId('hosted', HTMLButtonElement).addEventListener(
    'click',
    () => void endpoints().then((found) => begin(found.authorization_endpoint, clientId)),
  );
  if (location.search) await finish((await endpoints()).token_endpoint, clientId);
}
