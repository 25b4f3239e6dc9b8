import { z } from 'zod';
import { companySlug } from './company.js';
import { plainText } from './text.js';

/** What the browser may ask of the session that a ceremony ends in. */
export const sessionOptions = z.object({
  success_url: plainText(2048)
    .optional()
    .describe("Comes back as `redirect_url` if its origin is one of the application's."),
  company: companySlug.optional().describe('Sign in to this company, of which the user must be a member.'),
  custom_claims: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).optional(),
});

/** The hosted login that a ceremony completes, with the digest of its page's secret. */
export const interaction = z.object({ id: z.string(), proof: z.string() });
export type Interaction = z.infer<typeof interaction>;

/** Why a hosted login makes a passkey. */
export const newPasskeyPurpose = z.enum(['sign_up', 'recover']);

export const challengeLifetimeSeconds = 900;

export const companyRequired = z
  .literal(true)
  .optional()
  .describe(
    'The application requires a company, and none was chosen. The token is then good only for `/v1/me`, for ten minutes.',
  );

export const signedIn = z.object({
  session_token: z.string(),
  company_required: companyRequired,
  user: z.object({ user_id: z.uuid(), external_user_id: z.string(), is_anonymous: z.boolean() }),
  redirect_url: z.string().optional(),
});

export type SessionOptions = z.infer<typeof sessionOptions>;
export type SignedIn = z.infer<typeof signedIn>;
