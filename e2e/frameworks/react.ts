import { MellonProvider, useEnroll, useMellon, useSignIn, useSignUp } from '@mellon/js/react';
import { createElement as h, StrictMode, useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { client, summary, ticket } from './page.js';

function Ceremonies() {
  const ceremonies = { signUp: useSignUp(), signIn: useSignIn(), enroll: useEnroll() };
  const { signUp, signIn, enroll } = ceremonies;
  useEffect(() => {
    document.title = String(Number(document.title) + 1);
  }, [signIn.execute]);

  return h(
    'main',
    null,
    h('p', { id: 'context' }, useMellon().getContextHash()),
    h('button', { onClick: () => signUp.execute() }, 'Sign up'),
    h('button', { onClick: () => signIn.execute() }, 'Sign in'),
    h('button', { onClick: () => signIn.execute({ mediation: 'conditional' }) }, 'Autofill'),
    h('button', { onClick: () => enroll.execute(ticket()) }, 'Enroll'),
    ...Object.entries(ceremonies).map(([id, { loading, error, result }]) =>
      h('p', { id }, summary(loading, error, result)),
    ),
  );
}

createRoot(document.querySelector('#app')!).render(
  h(StrictMode, null, h(MellonProvider, { client }, h(Ceremonies))),
);
