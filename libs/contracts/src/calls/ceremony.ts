import { z } from 'zod';
import { defineCall } from '../operation.js';
import { applicationProfile } from '../values/application.js';
import { identityProvider, metadataXml, upstreamUrl } from '../values/connection.js';
import { assertion, attestation, creationOptions, newPasskey, requestOptions } from '../values/webauthn.js';
import { provenPasskey } from '../values/webauthn.js';

const fromCrossDevice = { service: 'ceremony', callers: ['cross-device'] } as const;

// The challenge is good for this one cross-device session. Nobody is signed in by answering it.
const scoped = z.object({ application: applicationProfile, scope: z.uuid() });
// For the report of a failure.
const session = z.object({ method: z.string(), purpose: z.string() });

/** A browser's request to one of a connection's addresses. `parameters` is its query or its form, still encoded. */
const connectionVisit = {
  service: 'ceremony',
  callers: ['gateway'],
  input: z.object({ organization: z.string(), connection: z.string(), parameters: z.string() }),
  output: z.object({ location: z.string() }),
} as const;

export const ceremonyCalls = {
  startUpstreamSignIn: defineCall({ ...connectionVisit, id: 'startUpstreamSignIn' }),

  finishUpstreamSignIn: defineCall({ ...connectionVisit, id: 'finishUpstreamSignIn' }),

  consumeSamlResponse: defineCall({ ...connectionVisit, id: 'consumeSamlResponse' }),

  /** A form that one of `identity`'s pages has had posted here, so that `identity` gets plain data. */
  receiveIdpMetadata: defineCall({ ...connectionVisit, id: 'receiveIdpMetadata' }),

  writeSpMetadata: defineCall({
    ...connectionVisit,
    id: 'writeSpMetadata',
    input: connectionVisit.input.omit({ parameters: true }),
    output: z.object({ xml: z.string() }),
  }),

  /** It takes one of the two. Metadata that cannot be used is refused as that field's problem. */
  readIdpMetadata: defineCall({
    ...connectionVisit,
    id: 'readIdpMetadata',
    input: z.object({ metadataXml: metadataXml.optional(), metadataUrl: upstreamUrl.optional() }),
    output: identityProvider,
  }),

  startApproval: defineCall({
    ...fromCrossDevice,
    id: 'startApproval',
    input: scoped.extend({ externalUserId: z.string().optional() }),
    output: requestOptions,
  }),

  finishApproval: defineCall({
    ...fromCrossDevice,
    id: 'finishApproval',
    input: scoped.extend({ credential: assertion, session }),
    output: provenPasskey,
  }),

  startRemoteCreation: defineCall({
    ...fromCrossDevice,
    id: 'startRemoteCreation',
    input: scoped.extend({ name: z.string(), displayName: z.string().optional() }),
    output: creationOptions,
  }),

  finishRemoteCreation: defineCall({
    ...fromCrossDevice,
    id: 'finishRemoteCreation',
    input: scoped.extend({ credential: attestation, session }),
    output: newPasskey,
  }),
};
