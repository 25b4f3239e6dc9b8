import { z } from 'zod';
import { defineCall } from '../operation.js';
import { connectionProvider, connectionSettings, upstreamOutcome } from '../values/connection.js';

const fromCeremony = { service: 'identity', callers: ['ceremony'] } as const;

/** The slugs are those in the request's path. A `state` that is unknown, used or another connection's is `not_found`. */
const attempt = z.object({ organization: z.string(), connection: z.string(), state: z.string() });

const upstreamConnection = z.object({
  id: z.uuid(),
  organizationId: z.uuid(),
  ...connectionProvider.shape,
  ...connectionSettings.shape,
  clientSecret: z.string(),
  callbackUrl: z.string(),
});
export type UpstreamConnection = z.infer<typeof upstreamConnection>;

/** `identity` begins a sign-in at an upstream provider, and sends the browser to `ceremony`, which speaks to that provider. */
export const upstreamCalls = {
  describeUpstreamAttempt: defineCall({
    ...fromCeremony,
    id: 'describeUpstreamAttempt',
    input: attempt,
    output: z.object({
      connection: upstreamConnection,
      loginHint: z.string().optional(),
      forcesLogin: z.boolean().describe('The provider should not take an earlier sign-in of this browser.'),
    }),
  }),

  /** It works once for a `state`. */
  finishUpstreamAttempt: defineCall({
    ...fromCeremony,
    id: 'finishUpstreamAttempt',
    input: attempt.extend({ outcome: upstreamOutcome }),
    output: z.object({
      returnTo: z
        .string()
        .describe('The path or URL to send the browser to, which checks that it is the one that began.'),
    }),
  }),
};
