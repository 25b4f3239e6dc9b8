import { z } from 'zod';
import { defineCall } from '../operation.js';
import {
  connectionProvider,
  connectionSettings,
  identityProvider,
  upstreamIdentity,
  upstreamOutcome,
} from '../values/connection.js';

const fromCeremony = { service: 'identity', callers: ['ceremony'] } as const;

/** The slugs are those in the request's path. A `state` that is unknown, used or another connection's is `not_found`. */
const attempt = z.object({ organization: z.string(), connection: z.string(), state: z.string() });

const upstreamConnection = z.object({
  id: z.uuid(),
  organizationId: z.uuid(),
  ...connectionProvider.shape,
  ...connectionSettings.shape,
  clientSecret: z.string().describe("For `saml`, Mellon's private key for this connection."),
  callbackUrl: z.string().describe('For `saml`, the ACS URL.'),
  entityId: z.string().nullable(),
});
export type UpstreamConnection = z.infer<typeof upstreamConnection>;

const named = attempt.omit({ state: true });
const returnTo = z.object({ returnTo: z.string() });

const metadataReading = z.union([
  z.object({ provider: identityProvider }),
  z.object({ problem: z.string() }),
]);
export type MetadataReading = z.infer<typeof metadataReading>;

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

  describeServiceProvider: defineCall({
    ...fromCeremony,
    id: 'describeServiceProvider',
    input: named,
    output: z.object({
      entityId: z.string(),
      acsUrl: z.string(),
      certificate: z.string(),
      signRequests: z.boolean(),
    }),
  }),

  /** Of all who bring one assertion to a connection, one is the first. */
  spendSamlAssertion: defineCall({
    ...fromCeremony,
    id: 'spendSamlAssertion',
    input: z.object({ connectionId: z.uuid(), digest: z.string(), expiresAt: z.iso.datetime() }),
    output: z.object({ isFirst: z.boolean() }),
  }),

  /** A connection that takes no IdP-initiated sign-in is `not_found`. */
  describeUnsolicitedSignIn: defineCall({
    ...fromCeremony,
    id: 'describeUnsolicitedSignIn',
    input: named,
    output: z.object({ connection: upstreamConnection }),
  }),

  finishUnsolicitedSignIn: defineCall({
    ...fromCeremony,
    id: 'finishUnsolicitedSignIn',
    input: named.extend({ identity: upstreamIdentity }),
    output: returnTo,
  }),

  /** Each SAML connection is due once an hour, for one replica. The answer has those with a `metadataUrl`. */
  claimSamlChecks: defineCall({
    ...fromCeremony,
    id: 'claimSamlChecks',
    input: z.object({}),
    output: z.object({
      due: z.array(z.object({ connectionId: z.uuid(), metadataUrl: z.string() })),
      hasMore: z.boolean(),
    }),
  }),

  reportSamlCheck: defineCall({
    ...fromCeremony,
    id: 'reportSamlCheck',
    input: z.object({ connectionId: z.uuid(), metadataUrl: z.string(), reading: metadataReading }),
    output: z.object({}),
  }),

  /** It works once for a `state`, and comes before anything is fetched or parsed. */
  openMetadataHandOff: defineCall({
    ...fromCeremony,
    id: 'openMetadataHandOff',
    input: attempt,
    output: z.object({}),
  }),

  finishMetadataHandOff: defineCall({
    ...fromCeremony,
    id: 'finishMetadataHandOff',
    input: attempt.extend({ metadataUrl: z.string().nullable(), reading: metadataReading }),
    output: returnTo,
  }),
};
