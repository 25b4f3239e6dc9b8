import { z } from 'zod';
import { defineCall } from '../operation.js';

const fromNotifier = { service: 'identity', callers: ['notifier'] } as const;
const client = z.object({ organizationId: z.uuid(), clientId: z.string() });

/** What back-channel logout needs of `identity`, which alone knows clients and signs tokens. */
export const logoutCalls = {
  /** Finds the client that an administrator named, if they can reach it. */
  resolveClient: defineCall({
    ...fromNotifier,
    id: 'resolveClient',
    input: z.object({ confinedTo: z.uuid().optional(), reference: z.string() }),
    output: client.extend({ takesLogouts: z.boolean() }),
  }),

  /** Asked before each attempt, since the token is short-lived. There is none for a client without a URI. */
  issueLogoutToken: defineCall({
    ...fromNotifier,
    id: 'issueLogoutToken',
    input: client.extend({ userId: z.uuid(), sessionId: z.uuid() }),
    output: z.object({ logout: z.object({ uri: z.string(), token: z.string() }).optional() }),
  }),
};
