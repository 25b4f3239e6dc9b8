import { createContext, use } from 'react';
import type { Data, Operation } from '../api/client';

export interface Session {
  me: Data<'whoAmI'>;
  /** An operator reaches every organization. */
  isOperator: boolean;
  publicUrl: string;
  /** Only for what to show: the API decides. */
  may: (op: Operation) => boolean;
  signOut: () => Promise<void>;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('A screen is shown outside the session gate.');
  return session;
}
