import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { plainText, timestamp } from '../values/text.js';
import { assertion, requestOptions } from '../values/webauthn.js';

/** The action that a passkey signs to approve a client's request. */
export const approvalActionType = 'ciba:approve';

const approval = z.object({
  approval_id: z.uuid(),
  status: z.enum(['pending', 'approved', 'denied', 'expired']),
  client_id: z.string(),
  client_name: z.string(),
  scopes: z.array(z.string()),
  api: z
    .object({ name: z.string(), audience: z.string().nullable() })
    .describe("What the token is for. Without an audience, that is the client's own application."),
  binding_message: z.string().nullable(),
  authorization_details: z.array(z.looseObject({ type: z.string() })).nullable(),
  created_at: timestamp,
  expires_at: timestamp,
  action_type: z.literal(approvalActionType),
  payload: z.string().describe('What is asked, as the JSON text that the passkey signs.'),
  payload_hash: z.string().describe("The payload's SHA-256, in hex."),
});
export type ShownApproval = z.infer<typeof approval>;

const self = { service: 'identity', access: ['session-token'] } as const;
const sessionErrors = ['invalid_session_token', 'user_not_found', 'origin_not_allowed'] as const;
const decisionErrors = ['approval_not_found', 'approval_already_decided', 'approval_expired'] as const;
const approval_id = plainText(100);

const page = { service: 'ceremony', method: 'POST', access: ['publishable-key'], hosted: 'only' } as const;
const link_token = plainText(200).describe('The `token` of the link that was mailed to the user.');

export const approvalRoutes = {
  listOwnApprovals: defineRoute({
    ...self,
    id: 'listOwnApprovals',
    method: 'GET',
    path: '/v1/me/approvals',
    summary: "List the requests of this application's clients that wait for the user, oldest first.",
    input: z.object({}),
    output: z.object({ approvals: z.array(approval) }),
    errors: sessionErrors,
  }),

  getOwnApproval: defineRoute({
    ...self,
    id: 'getOwnApproval',
    method: 'GET',
    path: '/v1/me/approvals/:approval_id',
    summary: 'Read one, to show it to the user.',
    input: z.object({ approval_id }),
    output: approval,
    errors: [...sessionErrors, 'approval_not_found'],
  }),

  approveOwnApproval: defineRoute({
    ...self,
    id: 'approveOwnApproval',
    signsIn: true,
    method: 'POST',
    path: '/v1/me/approvals/:approval_id/approve',
    summary: 'Approve it with an action token for its `action_type` and `payload_hash`.',
    input: z.object({ approval_id, action_token: plainText(4096) }),
    output: approval,
    errors: [...sessionErrors, ...decisionErrors, 'action_payload_mismatch', 'forbidden'],
  }),

  denyOwnApproval: defineRoute({
    ...self,
    id: 'denyOwnApproval',
    method: 'POST',
    path: '/v1/me/approvals/:approval_id/deny',
    summary: 'Deny it.',
    input: z.object({ approval_id }),
    output: approval,
    errors: [...sessionErrors, ...decisionErrors],
  }),

  startApprovalWithPasskey: defineRoute({
    ...page,
    id: 'startApprovalWithPasskey',
    path: '/v1/approvals/passkey/start',
    summary: 'For the hosted approval page: ask for a passkey to sign what the page shows.',
    input: z.object({ link_token }),
    output: z.object({ challenge_id: z.uuid(), expires_at: timestamp, webauthn_options: requestOptions }),
    errors: [...decisionErrors, 'no_credentials', 'passkey_too_new'],
  }),

  finishApprovalWithPasskey: defineRoute({
    ...page,
    id: 'finishApprovalWithPasskey',
    signsIn: true,
    path: '/v1/approvals/passkey/finish',
    summary: 'For the hosted approval page: check the signature, and approve.',
    input: z.object({ link_token, challenge_id: plainText(100), credential: assertion }),
    output: z.object({}),
    errors: [
      ...decisionErrors,

      'action_challenge_expired',
      'challenge_already_claimed',
      'action_payload_mismatch',
      'invalid_credential',
      'credential_not_found',
      'passkey_too_new',
      'user_verification_required',
      'replay_detected',
    ],
  }),
};
