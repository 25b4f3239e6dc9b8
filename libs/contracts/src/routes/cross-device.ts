import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { approvalContext, crossDeviceId, crossDeviceState } from '../values/cross-device.js';
import { companyRequired, sessionOptions } from '../values/sign-in.js';
import { externalUserId, timestamp } from '../values/text.js';
import { assertion, attestation, creationOptions, requestOptions } from '../values/webauthn.js';

const prefix = '/v1/auth/cross-device';
const desktop = { service: 'cross-device', method: 'POST', access: ['publishable-key'] } as const;
const phone = { ...desktop, hosted: true } as const;

const session = z.object({ session_id: crossDeviceId });
const ownSession = session.extend({ polling_token: z.string().max(100).optional() });
const pollingTokenHeader = { polling_token: 'x-polling-token' };
const sessionErrors = ['qr_session_not_found', 'qr_expired', 'qr_invalid_state', 'forbidden'] as const;

const request = z.object({
  approval_context: approvalContext,
  success_url: sessionOptions.shape.success_url,
  company: sessionOptions.shape.company,
});

const started = z.object({
  session_id: z.uuid(),
  qr_url: z.string(),
  expires_at: timestamp,
  polling_token: z.string().describe('Only its holder gets the session token. Keep it out of the QR code.'),
  match_number: z.string().optional().describe('Show it beside the QR code: the phone must type it.'),
});

const approval = session.extend({ match_number: z.string().max(10).optional() });

const approvalErrors = [
  ...sessionErrors,
  'challenge_not_found',
  'qr_invalid_response',
  'user_verification_required',
  'pin_mismatch',
  'pin_locked',
  'tenant_inactive',
] as const;

export const crossDeviceRoutes = {
  startQrSignIn: defineRoute({
    ...desktop,
    id: 'startQrSignIn',
    creates: ['qr_session'],
    path: `${prefix}/init`,
    summary: 'Desktop: start a sign-in that a phone approves. It lasts 5 minutes.',
    input: request.extend({
      external_user_id: externalUserId.optional().describe('Only this user may approve it.'),
    }),
    output: started,
    errors: ['forbidden'],
  }),

  startQrSignUp: defineRoute({
    ...desktop,
    id: 'startQrSignUp',
    creates: ['qr_session', 'sign_up'],
    path: `${prefix}/init-registration`,
    summary: 'Desktop: start a sign-up whose passkey a phone makes. Without an id, Mellon makes one up.',
    status: 201,
    input: request.extend({ external_user_id: externalUserId.optional() }),
    output: started.extend({ external_user_id: z.string() }),
    errors: ['forbidden', 'tenant_inactive', 'user_already_exists'],
  }),

  getQrStatus: defineRoute({
    id: 'getQrStatus',
    signsIn: true,
    service: 'cross-device',
    method: 'GET',
    path: `${prefix}/status/:session_id`,
    access: ['publishable-key', 'nobody'],
    hosted: true,
    summary: 'Desktop: learn how far the session is, and collect its token.',
    headers: pollingTokenHeader,
    streams: true,
    input: ownSession,
    output: z.object({
      status: z.enum(['pending', 'authenticated', 'completed']),
      state: crossDeviceState,
      user_id: z.uuid().optional(),
      session_token: z.string().optional(),
      company_required: companyRequired,
      redirect_url: z.string().optional(),
    }),
    errors: ['qr_session_not_found', 'qr_expired', 'qr_polling_token_required', 'forbidden'],
  }),

  cancelQr: defineRoute({
    ...desktop,
    hosted: true,
    id: 'cancelQr',
    path: `${prefix}/cancel`,
    summary: 'Desktop: withdraw a session that has not been approved.',
    status: 204,
    headers: pollingTokenHeader,
    input: ownSession,
    output: z.object({}),
    errors: [...sessionErrors, 'qr_polling_token_required'],
  }),

  getQrContext: defineRoute({
    ...phone,
    id: 'getQrContext',
    method: 'GET',
    path: `${prefix}/context/:session_id`,
    summary: 'Phone: read what is being asked, with WebAuthn options. Every read gives options that work.',
    input: session,
    output: z.object({
      type: z.enum(['auth', 'registration']),
      options: z.union([creationOptions, requestOptions]),
      application_name: z.string(),
      approval_context: z.string().optional(),
      expires_at: timestamp,
      match_number_required: z.boolean(),
      requester: z.object({
        browser: z.string().optional(),
        system: z.string().optional(),
        same_network: z.boolean(),
        network_known: z.boolean().describe('If not, a proxy hides an address, and `same_network` is false.'),
      }),
    }),
    errors: [...sessionErrors, 'no_credentials'],
  }),

  approveQrSignIn: defineRoute({
    ...phone,
    id: 'approveQrSignIn',
    signsIn: true,
    path: `${prefix}/verify`,
    summary: 'Phone: approve a sign-in with a passkey.',
    status: 204,
    input: approval.extend({ credential: assertion }),
    output: z.object({}),
    errors: [...approvalErrors, 'qr_credential_not_found', 'qr_replay_detected', 'user_inactive'],
  }),

  approveQrSignUp: defineRoute({
    ...phone,
    id: 'approveQrSignUp',
    signsIn: true,
    path: `${prefix}/verify-registration`,
    summary: 'Phone: approve a sign-up with a new passkey.',
    status: 204,
    input: approval.extend({ credential: attestation }),
    output: z.object({}),
    errors: [...approvalErrors, 'user_already_exists', 'credential_already_registered'],
  }),

  denyQr: defineRoute({
    ...phone,
    id: 'denyQr',
    path: `${prefix}/deny`,
    summary: 'Phone: refuse the request.',
    status: 204,
    input: session,
    output: z.object({}),
    errors: sessionErrors,
  }),

  describeCrossDeviceSession: defineRoute({
    id: 'describeCrossDeviceSession',
    service: 'cross-device',
    method: 'GET',
    path: `${prefix}/sessions/:session_id`,
    access: ['nobody'],
    summary: "Phone: find a session's application and state, for a page that serves several applications.",
    input: session,
    output: z.object({
      method: z.enum(['qr', 'bridge']),
      purpose: z.string(),
      state: crossDeviceState,
      reason: z.string().optional(),
      app_id: z.uuid(),
      publishable_key: z.string(),
      application_name: z.string(),
      rp_id: z.string(),
    }),
    errors: ['qr_session_not_found'],
  }),
};
