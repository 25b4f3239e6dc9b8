import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { sessionOptions } from '../values/sign-in.js';
import { externalUserId, plainText, timestamp } from '../values/text.js';
import { contextHash, passkeyName, ticketSecret } from '../values/user.js';
import { attestation, creationOptions } from '../values/webauthn.js';

export const ticketErrors = ['ticket_not_found', 'ticket_expired', 'ticket_already_consumed'] as const;
export const issuingErrors = [
  'enrollment_not_enabled',
  'ticket_limit_exceeded',
  'wrong_user_type',
  'user_not_vouched',
] as const;

export const ticketRequest = z.object({
  entity_id: externalUserId.optional().describe('For a kiosk, a device or an agent.'),
  external_user_id: externalUserId.optional().describe('For a person. Give this or `entity_id`.'),
  ttl_seconds: z.int().min(30).max(300).optional(),
  vouched: z
    .boolean()
    .optional()
    .describe('True says that you know this user, also if they signed up alone, and vouches for them.'),
});

export const ticketRedirect = plainText(2048)
  .optional()
  .describe("Where its holder goes once the passkey is made. Its origin must be one of the application's.");

export const issuedTicket = z.object({
  ticket_id: ticketSecret,
  enrollment_id: z.uuid().describe('How events refer to the ticket.'),
  enrollment_url: z.string().describe("Mellon's page for it. It holds the ticket, so it is a secret too."),
  expires_at: timestamp,
  user_id: z.uuid(),
  self_registered: z.boolean().describe('The holder signed up alone.'),
});

export const enrolled = z.object({
  credential_id: z.string(),
  user_id: z.uuid(),
  session_token: z.string(),
  entity_id: z.string().optional(),
});

const device = {
  service: 'ceremony',
  method: 'POST',
  access: ['publishable-key', 'secret-key'],
  hosted: true,
} as const;
const ticket = z.object({ ticket_id: ticketSecret, context_hash: contextHash });

export const enrollmentRoutes = {
  issueTicket: defineRoute({
    id: 'issueTicket',
    service: 'identity',
    method: 'POST',
    path: '/v1/enrollment/tickets',
    access: ['secret-key'],
    summary: 'Vouch for one passkey, of an entity or a person. One who does not exist yet is created.',
    status: 201,
    input: ticketRequest.extend({
      context_hash: contextHash
        .optional()
        .describe('Binds it to one browser. Otherwise its first use on a page of your own does.'),
      redirect_url: ticketRedirect,
    }),
    output: issuedTicket.extend({ user_created: z.boolean(), context_hash: z.string().optional() }),
    errors: issuingErrors,
  }),

  withdrawTicket: defineRoute({
    id: 'withdrawTicket',
    service: 'identity',
    method: 'DELETE',
    path: '/v1/enrollment/tickets/:enrollment_id',
    access: ['secret-key'],
    summary: 'Void a ticket or a recovery link that has not been used.',
    status: 204,
    input: z.object({ enrollment_id: z.uuid() }),
    output: z.object({}),
    errors: ['ticket_not_found', 'ticket_already_consumed'],
  }),

  startEnrollment: defineRoute({
    ...device,
    id: 'startEnrollment',
    path: '/v1/enrollment/register/options',
    summary: 'Start making the passkey that a ticket allows.',
    input: ticket,
    output: z.object({ session_id: z.string(), challenge: creationOptions }),
    errors: [...ticketErrors, 'context_mismatch', 'enrollment_not_enabled'],
  }),

  finishEnrollment: defineRoute({
    ...device,
    id: 'finishEnrollment',
    signsIn: true,
    path: '/v1/enrollment/register',
    summary: 'Spend the ticket, add the passkey, and sign in.',
    input: ticket.extend({
      credential: attestation,
      name: passkeyName.optional(),
      custom_claims: sessionOptions.shape.custom_claims,
    }),
    output: enrolled.extend({ redirect_url: z.string().optional().describe("The ticket's.") }),
    errors: [
      ...ticketErrors,
      'context_mismatch',
      'challenge_not_found',
      'invalid_credential',
      'limit_reached',
      'authenticator_not_allowed',
      'passkey_name_taken',
    ],
  }),

  describeTicket: defineRoute({
    id: 'describeTicket',
    service: 'identity',
    method: 'POST',
    path: '/v1/enrollment/describe',
    access: ['nobody'],
    summary: "Find a ticket's application, for a page that serves several. It spends and binds nothing.",
    input: z.object({ ticket_id: ticketSecret }),
    output: z.object({
      purpose: z.enum(['enrollment', 'recovery']),
      app_id: z.uuid(),
      publishable_key: z.string(),
      application_name: z.string(),
      rp_id: z.string(),
      redirect_url: z.string().optional().describe('Where to go once the passkey is made.'),
    }),
    errors: ticketErrors,
  }),
};
