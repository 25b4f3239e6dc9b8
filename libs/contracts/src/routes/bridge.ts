import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { approvalContext, crossDeviceId } from '../values/cross-device.js';
import { externalUserId, timestamp } from '../values/text.js';
import { assertion, requestOptions } from '../values/webauthn.js';

const backend = { service: 'cross-device', method: 'POST', access: ['secret-key'] } as const;
const device = { ...backend, access: ['publishable-key'], hosted: true } as const;

const session = z.object({ session_id: crossDeviceId });
const sessionErrors = [
  'session_not_found',
  'bridge_session_expired',
  'pin_locked',
  'bridge_not_enabled',
] as const;

/** TryMellon's SDK and its site spell these paths differently. */
function at(rest: string): { path: string; aliases: string[] } {
  return { path: `/v1/auth-bridge/${rest}`, aliases: [`/v1/bridge-auth/${rest}`] };
}

export const bridgeRoutes = {
  startAuthBridge: defineRoute({
    ...backend,
    ...at('init'),
    id: 'startAuthBridge',
    summary: 'Start a sign-in for whichever device enters the PIN. It lasts 5 minutes.',
    status: 201,
    input: z.object({
      external_user_id: externalUserId.optional().describe('Only this user may complete it.'),
      approval_context: approvalContext,
    }),
    output: z.object({
      session_id: z.uuid(),
      pin: z.string(),
      expires_at: timestamp,
      bridge_url: z.string(),
    }),
    errors: ['bridge_not_enabled'],
  }),

  getAuthBridgeContext: defineRoute({
    ...device,
    ...at('context/:session_id'),
    id: 'getAuthBridgeContext',
    method: 'GET',
    summary: 'Read what is being asked. The options are empty: only the PIN reveals a challenge.',
    input: session,
    output: z.object({
      type: z.literal('auth'),
      options: z.object({}),
      application_name: z.string(),
      approval_context: z.string().optional(),
    }),
    errors: sessionErrors,
  }),

  verifyAuthBridgePin: defineRoute({
    ...device,
    ...at('verify/:session_id'),
    id: 'verifyAuthBridgePin',
    summary: 'Enter the PIN, and get WebAuthn options. The fifth wrong PIN locks the session.',
    input: session.extend({ pin: z.string().regex(/^\d{4}$/, 'must be 4 digits') }),
    output: z.object({ session_id: z.uuid(), challenge: z.string(), authentication_options: requestOptions }),
    errors: [...sessionErrors, 'pin_mismatch', 'no_credentials'],
  }),

  completeAuthBridge: defineRoute({
    ...device,
    ...at('complete'),
    id: 'completeAuthBridge',
    summary: 'Sign in with a passkey. The token goes to this device.',
    input: session.extend({ credential: assertion }),
    output: z.object({ session_token: z.string() }),
    errors: [
      ...sessionErrors,
      'challenge_not_found',
      'invalid_credential',
      'credential_not_found',
      'forbidden',
    ],
  }),

  getAuthBridgeStatus: defineRoute({
    ...device,
    ...at('status/:session_id'),
    id: 'getAuthBridgeStatus',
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
  }),

  cancelAuthBridge: defineRoute({
    ...device,
    ...at('cancel/:session_id'),
    id: 'cancelAuthBridge',
    access: ['secret-key', 'publishable-key'],
    summary: 'End the session: the backend withdraws it, or the device refuses it.',
    status: 204,
    input: session,
    output: z.object({}),
    errors: sessionErrors,
  }),
};
