import { Mellon, type Result, type SignInResult, type SignUpResult } from '@mellon/js';
import { byId } from '../dom.js';
import { account, onClick, onSubmit } from './account.js';
import { showEventFeed } from './event-feed.js';
import { offerHostedLogin } from './hosted-login.js';
import { signInWithPhone } from './qr.js';
import { offerRecovery } from './recovery.js';

const config = await fetch('/demo/config.json');
const { url, appId, publishableKey, issuer, clientId } = (await config.json()) as Record<
  'url' | 'appId' | 'publishableKey' | 'issuer' | 'clientId',
  string
>;

// Passkeys and the allowed origin are for localhost, and not for 127.0.0.1.
if (location.origin !== url) location.replace(`${url}/demo`);

const created = Mellon.create({ appId, publishableKey, apiBaseUrl: url });
if (!created.ok) throw created.error;
const mellon = created.value;

const externalUserId = (): string | undefined => byId('user-id', HTMLInputElement).value.trim() || undefined;

const signUp = () => mellon.signUp({ externalUserId: externalUserId() });
const signIn = () => mellon.signIn({ externalUserId: externalUserId() });

function welcome(result: SignUpResult | SignInResult): string {
  account.use(result.sessionToken);
  return 'authenticated' in result
    ? 'Welcome back.'
    : 'Your passkey is ready. Sign out, then sign in with it.';
}

async function signInOrUp(): Promise<Result<SignUpResult | SignInResult>> {
  if (!externalUserId()) return signUp();
  const result = await signIn();
  return !result.ok && result.error.code === 'PASSKEY_NOT_FOUND' ? signUp() : result;
}

onClick('sign-up', signUp, welcome);
onClick('sign-in', signIn, welcome);
onSubmit('by-id', signInOrUp, welcome);

const dialog = byId('dialog', HTMLElement);
dialog.setAttribute('api-base-url', url);
dialog.setAttribute('app-id', appId);
dialog.setAttribute('publishable-key', publishableKey);
dialog.addEventListener('mellon:success', (event) => {
  account.use((event as CustomEvent<{ token: string }>).detail.token);
  account.tell('The dialog gave this page a session token.');
});

onClick(
  'qr-start',
  () => signInWithPhone(mellon),
  ({ sessionToken }) => {
    account.use(sessionToken);
    return 'The phone approved, and this window is signed in.';
  },
);

onClick(
  'validate',
  () => mellon.session.verify(account.token),
  (session) => `Mellon says that the token is valid, for ${session.externalUserId}.`,
);

onClick(
  'sign-out',
  // The page forgets the token even if the server cannot be told.
  () => mellon.session.logOut(account.token).finally(() => account.use('')),
  () => 'Signed out. The token is refused from now on.',
);

byId('copy', HTMLButtonElement).addEventListener('click', () => {
  const command = `curl '${url}/v1/sessions/validate?app_id=${appId}' -H 'Authorization: Bearer ${account.token}'`;
  void navigator.clipboard.writeText(command).then(() => account.tell('Copied. Paste it into a terminal.'));
});

byId('snippet', HTMLElement).textContent = `import { Mellon } from '${url}/sdk/mellon.js';

const { value: mellon } = Mellon.create({
  apiBaseUrl: '${url}',
  appId: '${appId}',
  publishableKey: '${publishableKey}',
});

const result = await mellon.signIn(); // or signUp()
if (result.ok) console.log(result.value.sessionToken);`;

offerRecovery(mellon);
showEventFeed();
await offerHostedLogin(issuer, clientId);
