import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { claimValue } from '../values/definitions.js';
import { description, displayName, externalUserId, locale, plainText, timestamp } from '../values/text.js';
import { emailAddress } from '../values/user.js';

export const invitationFields = {
  displayName: displayName.max(100).optional().describe('Becomes the given name of a new user.'),
  personalMessage: description.unwrap().optional(),
  returnUrl: plainText(2048)
    .optional()
    .describe(
      "Where the reader goes after accepting. Its origin must be one of the application's, or that of a redirect URI of one of its clients.",
    ),
};

export const canSignIn = z
  .boolean()
  .describe('The user has a passkey, a password or a second factor, so their link only leads to sign in.');

export const invitationRoutes = {
  sendInvitation: defineRoute({
    id: 'sendInvitation',
    service: 'identity',
    access: ['secret-key'],
    method: 'POST',
    path: '/v1/invitations',
    summary: "Invite somebody to the key's application by mail, whether or not they have an account.",
    status: 201,
    input: z.strictObject({
      email: emailAddress,
      external_user_id: externalUserId
        .optional()
        .describe('For a new user. One who exists must have it already.'),
      display_name: invitationFields.displayName,
      personal_message: invitationFields.personalMessage,
      locale: locale.optional(),
      return_url: invitationFields.returnUrl,
      roles: z.array(plainText(100)).max(50).default([]).describe("Ids or slugs of the application's roles."),
      claims: z
        .record(plainText(100), claimValue)
        .refine((claims) => Object.keys(claims).length <= 50, 'must have at most 50 claims')
        .default({})
        .describe("Values by the names of the application's claims."),
    }),
    output: z.object({
      user_id: z.uuid(),
      external_user_id: z.string(),
      email: z.string(),
      created: z.boolean(),
      can_sign_in: canSignIn,
      expires_at: timestamp,
    }),
    errors: [
      'user_already_exists',
      'user_not_vouched',
      'email_already_taken',
      'user_inactive',
      'not_found',
      'forbidden',
    ],
  }),
};
