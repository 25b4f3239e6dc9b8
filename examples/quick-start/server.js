// The smallest app with passkeys: the page gets a token from Mellon, and this backend validates it.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';

const { MELLON_URL, MELLON_APP_ID, MELLON_PUBLISHABLE_KEY, PORT = 3000 } = process.env;
if (!MELLON_URL || !MELLON_APP_ID || !MELLON_PUBLISHABLE_KEY) {
  throw new Error('Set MELLON_URL, MELLON_APP_ID and MELLON_PUBLISHABLE_KEY.');
}

async function whoIs(authorization = '') {
  // app_id makes sure that the token is for this application, and not for another tenant's.
  const response = await fetch(`${MELLON_URL}/v1/sessions/validate?app_id=${MELLON_APP_ID}`, {
    headers: { authorization },
  });
  return response.ok ? (await response.json()).data.external_user_id : undefined;
}

async function answer({ url, headers }) {
  const file = (name) => readFile(new URL(`public/${name}`, import.meta.url));
  const config = { apiBaseUrl: MELLON_URL, appId: MELLON_APP_ID, publishableKey: MELLON_PUBLISHABLE_KEY };

  if (url === '/') return [200, 'text/html', await file('index.html')];
  if (url === '/app.js') return [200, 'text/javascript', await file('app.js')];
  if (url === '/config.json') return [200, 'application/json', JSON.stringify(config)];
  if (url !== '/api/greeting') return [404, 'text/plain', 'Not found.'];

  // A real app would start its own session here, with a cookie.
  const user = await whoIs(headers.authorization);
  return user ? [200, 'text/plain', `Hello, ${user}.`] : [401, 'text/plain', 'Sign in first.'];
}

createServer(async (request, response) => {
  const [status, type, body] = await answer(request).catch(() => [
    502,
    'text/plain',
    'Mellon did not answer.',
  ]);
  response.writeHead(status, { 'content-type': `${type}; charset=utf-8` }).end(body);
}).listen(Number(PORT), 'localhost', () => console.log(`Open http://localhost:${PORT}`));
