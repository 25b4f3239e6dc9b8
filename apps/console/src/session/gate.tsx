import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { call, request, setCsrfToken } from '../api/client';
import { requests } from '../api/operations';
import { operatorsId } from '../api/resources';
import { Loaded } from '../ui/loaded';
import { SessionContext, type Session } from './context';
import { SignIn } from './sign-in';

export const sessionKey = ['session'];

async function readSession(): Promise<Session | null> {
  const response = await request('/console/auth/session');
  const { data } = (await response.json()) as { data: { csrfToken: string; publicUrl: string } | null };
  if (!data) return null;

  const { csrfToken, publicUrl } = data;
  setCsrfToken(csrfToken);
  const { data: me } = await call('whoAmI', {});
  return {
    me,
    publicUrl,
    isOperator: me.organizationId === operatorsId,
    may: (op) => requests[op].needs.every((needed) => me.permissions.some((held) => held === needed)),
    async signOut() {
      await request('/console/auth/logout', { method: 'POST', body: new URLSearchParams({ csrfToken }) });
      // A new page, so that nothing that was read stays in memory.
      location.assign('/console');
    },
  };
}

export function SessionGate({ children }: { children: ReactNode }): ReactNode {
  const session = useQuery({ queryKey: sessionKey, queryFn: readSession });
  return (
    <Loaded query={session}>
      {(found) => (found ? <SessionContext value={found}>{children}</SessionContext> : <SignIn />)}
    </Loaded>
  );
}
