import { provideMellon, useEnroll, useMellon, useSignIn, useSignUp } from '@mellon/js/vue';
import { createApp, defineComponent, h } from 'vue';
import { client, summary, ticket } from './page.js';

const Ceremonies = defineComponent(() => {
  const mellon = useMellon();
  const ceremonies = { signUp: useSignUp(), signIn: useSignIn(), enroll: useEnroll() };
  const { signUp, signIn, enroll } = ceremonies;

  return () => [
    h('p', { id: 'context' }, mellon.getContextHash()),
    h('button', { onClick: () => signUp.execute() }, 'Sign up'),
    h('button', { onClick: () => signIn.execute() }, 'Sign in'),
    h('button', { onClick: () => signIn.execute({ mediation: 'conditional' }) }, 'Autofill'),
    h('button', { onClick: () => enroll.execute(ticket()) }, 'Enroll'),
    ...Object.entries(ceremonies).map(([id, { loading, error, result }]) =>
      h('p', { id }, summary(loading.value, error.value, result.value)),
    ),
  ];
});

createApp({
  setup() {
    provideMellon(client);
    return () => h(Ceremonies);
  },
}).mount('#app');
