import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { plainText, timestamp } from '../values/text.js';
import { passkeyName, userReference } from '../values/user.js';
import { attestation, creationOptions } from '../values/webauthn.js';

export const listedPasskey = z.object({
  passkey_id: z.uuid(),
  credential_id: z.string(),
  name: z.string().describe("The name that it was given, else its provider's."),
  aaguid: z.string(),
  attested: z.boolean().describe("Its maker's certificate proved the AAGUID."),
  rp_id: z.string(),
  transports: z.array(z.string()),
  backup_eligible: z.boolean(),
  backed_up: z.boolean().describe('Whether it was synced when last used.'),
  created_at: timestamp,
  last_used_at: timestamp,
  signs_actions_from: timestamp
    .nullable()
    .describe(
      'Until then it signs no action. It is `null` for one that has never had to wait, or has been approved.',
    ),
});
export type ListedPasskey = z.infer<typeof listedPasskey>;

const passkeys = z.object({ passkeys: z.array(listedPasskey) });
const onePasskey = z.strictObject({
  passkey: plainText(1364).describe('Its `passkey_id` or `credential_id`.'),
});
const rename = onePasskey.extend({ name: passkeyName });
const revoke = onePasskey.extend({
  force: z.enum(['true', 'false']).optional().describe("Revoke it even if it is the user's last way in."),
});

const user = { user: userReference };
const backend = { service: 'identity', access: ['secret-key'] } as const;
const self = { service: 'identity', access: ['session-token'] } as const;
const selfErrors = [
  'invalid_session_token',
  'user_not_found',
  'origin_not_allowed',
  'session_not_fresh',
] as const;
const revoked = { method: 'DELETE', status: 204, output: z.object({}) } as const;

export const passkeyManagementRoutes = {
  listUserPasskeys: defineRoute({
    ...backend,
    id: 'listUserPasskeys',
    method: 'GET',
    path: '/v1/users/:user/passkeys',
    summary: "List a user's passkeys, under every RP ID.",
    input: z.object(user),
    output: passkeys,
    errors: ['not_found'],
  }),

  renameUserPasskey: defineRoute({
    ...backend,
    id: 'renameUserPasskey',
    method: 'PUT',
    path: '/v1/users/:user/passkeys/:passkey',
    summary: "Rename a user's passkey.",
    input: rename.extend(user),
    output: listedPasskey,
    errors: ['not_found', 'passkey_not_found', 'passkey_name_taken'],
  }),

  revokeUserPasskey: defineRoute({
    ...backend,
    ...revoked,
    id: 'revokeUserPasskey',
    path: '/v1/users/:user/passkeys/:passkey',
    summary: "Revoke a user's passkey, and end the sessions that it opened.",
    input: revoke.extend(user),
    errors: ['not_found', 'passkey_not_found', 'last_way_in'],
  }),

  listOwnPasskeys: defineRoute({
    ...self,
    id: 'listOwnPasskeys',
    method: 'GET',
    path: '/v1/me/passkeys',
    summary: "List the signed-in user's passkeys for this application.",
    input: z.object({}),
    output: passkeys,
    errors: selfErrors.slice(0, -1),
  }),

  renameOwnPasskey: defineRoute({
    ...self,
    id: 'renameOwnPasskey',
    method: 'PUT',
    path: '/v1/me/passkeys/:passkey',
    summary: 'Rename one of them. The session must be fresh.',
    input: rename,
    output: listedPasskey,
    errors: [...selfErrors, 'passkey_not_found', 'passkey_name_taken'],
  }),

  revokeOwnPasskey: defineRoute({
    ...self,
    ...revoked,
    id: 'revokeOwnPasskey',
    path: '/v1/me/passkeys/:passkey',
    summary: 'Revoke one of them, and end the other sessions that it opened. The session must be fresh.',
    input: revoke,
    errors: [...selfErrors, 'passkey_not_found', 'last_way_in'],
  }),

  approveOwnPasskey: defineRoute({
    ...self,
    id: 'approveOwnPasskey',
    method: 'POST',
    path: '/v1/me/passkeys/:passkey/approve',
    summary: 'Let a passkey that the user has just added sign actions now, and not only after a day.',
    input: onePasskey.extend({
      action_token: z
        .string()
        .max(4096)
        .describe('For the action `passkey:approve`, whose payload is the `passkey_id`.'),
    }),
    output: listedPasskey,
    errors: [...selfErrors.slice(0, -1), 'passkey_not_found', 'action_payload_mismatch'],
  }),

  startAddingPasskey: defineRoute({
    ...self,
    id: 'startAddingPasskey',
    service: 'ceremony',
    method: 'POST',
    path: '/v1/me/passkeys/start',
    summary: 'Start adding a passkey. The session must be fresh.',
    input: z.object({}),
    output: z.object({ session_id: z.uuid(), challenge: creationOptions }),
    errors: [...selfErrors, 'limit_reached'],
  }),

  finishAddingPasskey: defineRoute({
    ...self,
    id: 'finishAddingPasskey',
    service: 'ceremony',
    method: 'POST',
    path: '/v1/me/passkeys/finish',
    summary: 'Add the passkey.',
    status: 201,
    input: z.object({ session_id: plainText(100), credential: attestation, name: passkeyName.optional() }),
    output: listedPasskey,
    errors: [
      ...selfErrors,
      'challenge_not_found',
      'invalid_credential',
      'credential_already_registered',
      'authenticator_not_allowed',
      'passkey_name_taken',
    ],
  }),
};
