import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { approvalContext, crossDeviceId } from '../values/cross-device.js';
import { externalUserId, timestamp } from '../values/text.js';
import { contextHash, ticketSecret } from '../values/user.js';
import { assertion, attestation, creationOptions, requestOptions } from '../values/webauthn.js';
import { enrolled, issuedTicket, issuingErrors, ticketErrors, ticketRequest } from './enrollment.js';

const backend = { service: 'cross-device', method: 'POST', access: ['secret-key'] } as const;
const device = { ...backend, access: ['publishable-key'], hosted: true } as const;

const session = z.object({ session_id: crossDeviceId });
const sessionErrors = ['session_not_found', 'bridge_session_expired', 'pin_locked'] as const;
const ceremonyErrors = [...sessionErrors, 'challenge_not_found', 'invalid_credential', 'forbidden'] as const;

/** TryMellon's SDK and its site spell these paths differently. */
function at(kind: 'auth' | 'enrollment', rest: string): { path: string; aliases: string[] } {
  return { path: `/v1/${kind}-bridge/${rest}`, aliases: [`/v1/bridge-${kind}/${rest}`] };
}

const started = z.object({
  session_id: z.uuid(),
  pin: z.string(),
  expires_at: timestamp,
  bridge_url: z.string(),
});

// What the two bridges have in common.
const context = {
  ...device,
  method: 'GET',
  summary: 'Read what is being asked. The options are empty: only the PIN reveals a challenge.',
  input: session,
  output: z.object({
    type: z.enum(['auth', 'registration']),
    options: z.object({}),
    application_name: z.string(),
    approval_context: z.string().optional(),
  }),
  errors: sessionErrors,
} as const;

const pin = {
  ...device,
  summary: 'Enter the PIN, and get WebAuthn options. The fifth wrong PIN locks the session.',
  input: session.extend({ pin: z.string().regex(/^\d{4}$/, 'must be 4 digits') }),
  output: z.object({ session_id: z.uuid(), challenge: z.string() }),
  errors: [...sessionErrors, 'pin_mismatch', 'no_credentials'],
} as const;

const status = {
  ...device,
  method: 'GET',
  access: ['publishable-key', 'secret-key', 'nobody'],
  summary: 'Learn how far the session is. It holds no secret.',
  streams: true,
  input: session,
  output: z.object({
    status: z.enum(['pending', 'pin_verified', 'pin_locked', 'completed', 'expired', 'cancelled']),
    ts: timestamp,
  }),
  errors: ['session_not_found'],
} as const;

const cancel = {
  ...device,
  access: ['secret-key', 'publishable-key'],
  summary: 'End the session: the backend withdraws it, or the device refuses it.',
  status: 204,
  input: session,
  output: z.object({}),
  errors: sessionErrors,
} as const;

export const bridgeRoutes = {
  startAuthBridge: defineRoute({
    ...backend,
    ...at('auth', 'init'),
    id: 'startAuthBridge',
    summary: 'Start a sign-in for whichever device enters the PIN. It lasts 5 minutes.',
    status: 201,
    input: z.object({
      external_user_id: externalUserId.optional().describe('Only this user may complete it.'),
      approval_context: approvalContext,
    }),
    output: started,
    errors: ['bridge_not_enabled'],
  }),

  verifyAuthBridgePin: defineRoute({
    ...pin,
    ...at('auth', 'verify/:session_id'),
    id: 'verifyAuthBridgePin',
    output: pin.output.extend({ authentication_options: requestOptions }),
  }),

  completeAuthBridge: defineRoute({
    ...device,
    ...at('auth', 'complete'),
    id: 'completeAuthBridge',
    signsIn: true,
    summary: 'Sign in with a passkey. The token goes to this device.',
    input: session.extend({ credential: assertion }),
    output: z.object({ session_token: z.string() }),
    errors: [...ceremonyErrors, 'credential_not_found'],
  }),

  getAuthBridgeContext: defineRoute({
    ...context,
    ...at('auth', 'context/:session_id'),
    id: 'getAuthBridgeContext',
  }),
  getAuthBridgeStatus: defineRoute({
    ...status,
    ...at('auth', 'status/:session_id'),
    id: 'getAuthBridgeStatus',
  }),
  cancelAuthBridge: defineRoute({ ...cancel, ...at('auth', 'cancel/:session_id'), id: 'cancelAuthBridge' }),

  startEnrollmentBridge: defineRoute({
    ...backend,
    ...at('enrollment', 'init'),
    id: 'startEnrollmentBridge',
    summary: 'Put a ticket behind a PIN. Without `ticket_id`, one is issued.',
    status: 201,
    input: ticketRequest.extend({ ticket_id: ticketSecret.optional(), approval_context: approvalContext }),
    output: started.extend({
      entity_id: z.string(),
      ...issuedTicket.pick({ ticket_id: true, enrollment_id: true, self_registered: true }).shape,
    }),
    errors: ['bridge_not_enabled', ...issuingErrors, ...ticketErrors],
  }),

  verifyEnrollmentBridgePin: defineRoute({
    ...pin,
    ...at('enrollment', 'verify/:session_id'),
    id: 'verifyEnrollmentBridgePin',
    errors: [...pin.errors, ...ticketErrors],
    output: pin.output.extend({ registration_options: creationOptions }),
  }),

  completeEnrollmentBridge: defineRoute({
    ...device,
    ...at('enrollment', 'complete'),
    id: 'completeEnrollmentBridge',
    signsIn: true,
    summary: 'Spend the ticket, add the passkey, and sign this device in.',
    input: session.extend({
      ticket_id: ticketSecret,
      entity_id: externalUserId,
      context_hash: contextHash.optional(),
      registration_response: attestation,
    }),
    output: enrolled.required(),
    errors: [...ceremonyErrors, ...ticketErrors],
  }),

  getEnrollmentBridgeContext: defineRoute({
    ...context,
    ...at('enrollment', 'context/:session_id'),
    id: 'getEnrollmentBridgeContext',
  }),
  getEnrollmentBridgeStatus: defineRoute({
    ...status,
    ...at('enrollment', 'status/:session_id'),
    id: 'getEnrollmentBridgeStatus',
  }),
  cancelEnrollmentBridge: defineRoute({
    ...cancel,
    ...at('enrollment', 'cancel/:session_id'),
    id: 'cancelEnrollmentBridge',
  }),
};
