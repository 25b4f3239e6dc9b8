// A sign_up hook that refuses disposable mail addresses.
//   mellon hook create shop sign_up http://127.0.0.1:3101
//   MELLON_HOOK_SECRET=whsec_… node examples/hooks/disposable-addresses.js
import { createServer } from 'node:http';
import { hookHandler } from '@mellon/node/express';

const { MELLON_HOOK_SECRET: secret, PORT: port = 3101 } = process.env;

// In production, load a list that somebody keeps up to date.
const disposable = ['mailinator.com', 'guerrillamail.com', 'yopmail.com'];

function isDisposable(email) {
  const domain = email.toLowerCase().split('@').at(-1);
  return disposable.some((each) => domain === each || domain.endsWith(`.${each}`));
}

const handler = hookHandler(secret, {
  // Somebody who signs up with a passkey alone has no address.
  sign_up: ({ user }) =>
    user.email && isDisposable(user.email) ? { deny: { message: 'Use an address that you will keep.' } } : {},
});

createServer(handler).listen(port, '127.0.0.1', () => console.log(`Listening on http://127.0.0.1:${port}`));
