import { z } from 'zod';
import type { KeyHolder } from '../context.js';
import { defineCall } from '../operation.js';
import { actionRoutes } from '../routes/actions.js';
import { applicationProfile } from '../values/application.js';
import { remoteProof } from '../values/cross-device.js';
import type { OwnDomain } from '../values/own-domain.js';
import { interaction, newPasskeyPurpose, sessionOptions, signedIn } from '../values/sign-in.js';
import {
  currentUserDetails,
  knownPasskey,
  newPasskey,
  passkeyProof,
  userDetails,
} from '../values/webauthn.js';

export { challengeLifetimeSeconds } from '../values/sign-in.js';
export type { Interaction, SessionOptions, SignedIn } from '../values/sign-in.js';

const service = 'identity';
const signUpRequest = z.object({
  applicationId: z.uuid(),
  externalUserId: z.string().optional(),
  vouched: z.boolean().optional().describe('A backend started the sign-up, with its secret key.'),
  signUpId: z.string().optional().describe('The secret of a sign-up whose address has been proved.'),
  termsAccepted: z.boolean().optional(),
});

const newPasskeyAtLogin = z.object({
  organizationId: z.uuid(),
  applicationId: z.uuid(),
  interaction,
  purpose: newPasskeyPurpose,
});

const signer = z.object({
  userId: z.uuid(),
  externalUserId: z.string(),
  /** The ids of the user's passkeys that are too new to sign. */
  waiting: z.array(z.uuid()),
});

const signedAction = z.object({
  action: z.object({ id: z.uuid(), type: z.string(), payloadHash: z.string() }),
  passkeyId: z.uuid(),
  proof: passkeyProof,
});

export const identityCalls = {
  /** Stands for whatever the gateway relays as plain HTTP. */
  relay: defineCall({ id: 'relay', service, callers: ['gateway'], input: z.unknown(), output: z.unknown() }),

  /** A backend's plain form for the token or the introspection endpoint. Without an answer, it must be relayed. */
  answerBackend: defineCall({
    id: 'answerBackend',
    service,
    callers: ['gateway'],
    input: z.object({
      organizationId: z.uuid(),
      slug: z.string(),
      clientId: z.string(),
      secret: z.string(),
      kind: z.enum(['authorization_code', 'refresh_token', 'client_credentials', 'introspection']),
      fields: z.record(z.string(), z.string()),
    }),
    output: z.object({ answer: z.object({ status: z.int(), json: z.custom<object>() }).optional() }),
  }),

  listOwnDomains: defineCall({
    id: 'listOwnDomains',
    service,
    callers: ['gateway'],
    input: z.object({}),
    output: z.object({ domains: z.array(z.custom<OwnDomain>()) }),
  }),

  findKeyHolder: defineCall({
    id: 'findKeyHolder',
    service,
    callers: ['gateway'],
    input: z.object({ key: z.string() }),
    output: z.object({ holder: z.custom<KeyHolder>().optional() }),
  }),

  /** Files a sign-in that the gateway has turned away, under the application whose key it came with. */
  recordRefusal: defineCall({
    id: 'recordRefusal',
    service,
    callers: ['gateway'],
    input: z.object({ key: z.string(), method: z.string(), purpose: z.string(), reason: z.string() }),
    output: z.object({}),
  }),

  /** Turns what an administrator typed into ids, if they can reach it. */
  resolveScope: defineCall({
    id: 'resolveScope',
    service,
    callers: ['notifier'],
    input: z.object({
      confinedTo: z.uuid().optional(),
      organizationId: z.string().optional(),
      applicationId: z.string().optional(),
    }),
    output: z.object({ organizationId: z.uuid().optional(), applicationId: z.uuid().optional() }),
  }),

  findUserId: defineCall({
    id: 'findUserId',
    service,
    callers: ['cross-device'],
    input: z.object({ organizationId: z.uuid(), reference: z.string() }),
    output: z.object({ userId: z.uuid().optional() }),
  }),

  /** Refuses early what `signUp` would refuse, so that nobody makes a passkey in vain. */
  checkSignUp: defineCall({
    id: 'checkSignUp',
    service,
    callers: ['ceremony', 'cross-device'],
    input: signUpRequest,
    output: z.object({ application: applicationProfile, userDetails: userDetails.optional() }),
  }),

  signUp: defineCall({
    id: 'signUp',
    service,
    callers: ['ceremony'],
    input: signUpRequest.extend({ userId: z.uuid(), passkey: newPasskey, options: sessionOptions }),
    output: signedIn,
  }),

  findPasskeys: defineCall({
    id: 'findPasskeys',
    service,
    callers: ['ceremony'],
    input: z.object({
      organizationId: z.uuid(),
      rpId: z.string(),
      by: z.union([z.object({ credentialId: z.string() }), z.object({ externalUserId: z.string() })]),
    }),
    output: z.object({
      passkeys: z.array(knownPasskey),
      /** Where there is no live one, a revoked passkey that would have been found. */
      revoked: knownPasskey
        .pick({ userHandle: true, userId: true, externalUserId: true, userType: true })
        .optional(),
    }),
  }),

  signInWithPasskey: defineCall({
    id: 'signInWithPasskey',
    service,
    callers: ['ceremony'],
    input: z.object({
      applicationId: z.uuid(),
      passkeyId: z.uuid(),
      proof: passkeyProof,
      options: sessionOptions,
    }),
    output: signedIn.extend({ user_details: currentUserDetails }),
  }),

  /** The same for the hosted login, which ends in its login request's outcome and not in a token. */
  completeLoginWithPasskey: defineCall({
    id: 'completeLoginWithPasskey',
    service,
    callers: ['ceremony'],
    input: z.object({
      organizationId: z.uuid(),
      applicationId: z.uuid(),
      passkeyId: z.uuid(),
      proof: passkeyProof,
      interaction,
      firstChallenge: z.boolean().describe('The challenge is the one that the login page came with.'),
    }),
    output: z.object({ user_details: currentUserDetails }),
  }),

  /** Says whom a hosted login may make a passkey for. */
  checkNewPasskeyAtLogin: defineCall({
    id: 'checkNewPasskeyAtLogin',
    service,
    callers: ['ceremony'],
    input: newPasskeyAtLogin,
    output: z.object({ application: applicationProfile, userId: z.uuid(), userDetails }),
  }),
  completeLoginWithNewPasskey: defineCall({
    id: 'completeLoginWithNewPasskey',
    service,
    callers: ['ceremony'],
    input: newPasskeyAtLogin.extend({ userId: z.uuid(), passkey: newPasskey }),
    output: z.object({}),
  }),
  identifySigner: defineCall({
    id: 'identifySigner',
    service,
    callers: ['ceremony'],
    input: z.object({ token: z.string() }),
    output: signer.extend({ application: applicationProfile, sessionId: z.uuid() }),
  }),

  signAction: defineCall({
    id: 'signAction',
    service,
    callers: ['ceremony'],
    input: signedAction.extend({ token: z.string() }),
    output: actionRoutes.finishAction.output,
  }),

  /** Says who is to sign what, for the link of a request that still waits for approval. */
  identifyApprover: defineCall({
    id: 'identifyApprover',
    service,
    callers: ['ceremony'],
    input: z.object({ applicationId: z.uuid(), linkToken: z.string() }),
    output: signer.extend({ approvalId: z.uuid(), payloadHash: z.string() }),
  }),

  approveWithPasskey: defineCall({
    id: 'approveWithPasskey',
    service,
    callers: ['ceremony'],
    input: signedAction.extend({ approvalId: z.uuid() }),
    output: z.object({}),
  }),

  /** Opens the session that another device approved. Asked again, it gives the same one. */
  openRemoteSession: defineCall({
    id: 'openRemoteSession',
    service,
    callers: ['cross-device'],
    input: z.object({
      sessionId: z.uuid(),
      method: z.enum(['qr', 'bridge']),
      applicationId: z.uuid(),
      userId: z.uuid(),
      externalUserId: z.string().optional(),
      approved: remoteProof,
      options: sessionOptions,
    }),
    output: signedIn,
  }),

  /** The same for a hosted login that a phone approved. */
  openRemoteLogin: defineCall({
    id: 'openRemoteLogin',
    service,
    callers: ['cross-device'],
    input: z.object({
      sessionId: z.uuid(),
      applicationId: z.uuid(),
      passkeyId: z.uuid(),
      proof: passkeyProof,
      interaction,
      collected: z.boolean().describe('The browser is asking, so its login may go on.'),
    }),
    output: z.object({}),
  }),

  /** Ends the session and voids the ticket of a cross-device session that was never completed. Safe to repeat. */
  abandonRemoteSession: defineCall({
    id: 'abandonRemoteSession',
    service,
    callers: ['cross-device'],
    input: z.object({ sessionId: z.uuid(), enrollmentId: z.uuid().optional() }),
    output: z.object({}),
  }),
};
