import type { MellonError, Result, SignedIn } from '@mellon/js';
import { useMellon, useSignIn, useSignUp } from '@mellon/js/react';
import { useState, type ReactElement } from 'react';

export function App(): ReactElement {
  const mellon = useMellon();
  const signUp = useSignUp();
  const signIn = useSignIn();
  const [session, setSession] = useState<SignedIn>();
  const [error, setError] = useState<MellonError>();
  const busy = signUp.loading || signIn.loading;

  function finish(result: Result<SignedIn>): void {
    // A real app sends `sessionToken` to its backend here, and believes only what that answers.
    setSession(result.ok ? result.value : undefined);
    setError(result.ok ? undefined : result.error);
  }

  async function signOut({ sessionToken }: SignedIn): Promise<void> {
    const result = await mellon.session.logOut(sessionToken);
    setSession(undefined);
    setError(result.ok ? undefined : result.error);
  }

  return (
    <main>
      <h1>Mellon with React</h1>
      {session ? (
        <>
          <p role="status">Signed in as {session.user.externalUserId}</p>
          <button onClick={() => void signOut(session)}>Sign out</button>
        </>
      ) : (
        <>
          <button disabled={busy} onClick={() => void signUp.execute().then(finish)}>
            Create a passkey
          </button>{' '}
          <button disabled={busy} onClick={() => void signIn.execute().then(finish)}>
            Sign in
          </button>
        </>
      )}
      {error && <p role="alert">{error.message}</p>}
    </main>
  );
}
