import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { origin } from '../values/origin.js';
import { rpId } from '../values/rp-id.js';
import { keepsItsOrder, reorderingProblem } from '../values/text-direction.js';
import { displayName, plainText } from '../values/text.js';
import { emailAddress } from '../values/user.js';
import { attestation, creationOptions } from '../values/webauthn.js';

const session = z.object({ session_id: plainText(100) });
const returnUrl = plainText(2048).optional();

export const newcomer = z.object({
  company_name: displayName.refine(keepsItsOrder, reorderingProblem),
  email: emailAddress,
  origin: origin
    .refine(
      (text) => text.startsWith('http') && rpId.safeParse(new URL(text).hostname).success,
      "must be a site's origin, with a domain name",
    )
    .optional()
    .describe("Where the first application's pages are served. Its host becomes the RP ID."),
});

export const onboardingRoutes = {
  startOnboarding: defineRoute({
    id: 'startOnboarding',
    service: 'identity',
    method: 'POST',
    path: '/v1/onboarding/start',
    access: ['nobody', 'publishable-key', 'secret-key'],
    summary: 'Get a link at which somebody creates an organization. An address gets two an hour.',
    status: 201,
    input: z.object({
      user_role: z
        .enum(['maintainer', 'app_user'])
        .default('maintainer')
        .describe('Both end with an administrator.'),
      return_url: returnUrl.describe(
        "One of the `onboardingReturnUrls` of the operators' organization, or of the key's.",
      ),
      refresh_url: returnUrl.describe('Likewise. An expired link leads there.'),
      prefill: z
        .object({ company_name: displayName.optional(), email: plainText(254).optional() })
        .optional(),
    }),
    output: z.object({ session_id: z.uuid(), hosted_url: z.string(), expires_in: z.int() }),
    errors: ['forbidden', 'invalid_return_url', 'invalid_refresh_url'],
  }),

  getOnboardingStatus: defineRoute({
    id: 'getOnboardingStatus',
    service: 'identity',
    method: 'GET',
    path: '/v1/onboarding/:session_id/status',
    access: ['nobody'],
    summary: 'Learn how far it is. It can be asked for a day.',
    input: session,
    output: z.object({
      status: z.enum(['pending_data', 'pending_passkey', 'completed', 'expired']),
      hosted_url: z.string().optional(),
      expires_in: z.int().optional(),
      tenant_id: z.uuid().optional(),
    }),
    errors: ['not_found'],
  }),

  startOnboardingPasskey: defineRoute({
    id: 'startOnboardingPasskey',
    service: 'ceremony',
    method: 'POST',
    path: '/v1/onboarding/:session_id/passkey/start',
    access: ['nobody'],
    summary:
      "For the hosted page: take the organization's details, and start making its administrator's passkey.",
    input: newcomer.extend(session.shape),
    output: z.object({ challenge: creationOptions }),
    errors: ['not_found', 'forbidden'],
  }),

  finishOnboarding: defineRoute({
    id: 'finishOnboarding',
    service: 'ceremony',
    method: 'POST',
    path: '/v1/onboarding/:session_id/passkey/finish',
    access: ['nobody'],
    summary: 'For the hosted page: create the organization, its first application and its administrator.',
    status: 201,
    input: session.extend({ credential: attestation }),
    output: z.object({
      tenant_id: z.uuid(),
      organization_slug: z.string(),
      app_id: z.uuid(),
      publishable_key: z.string(),
      secret_key: z.string().describe('Shown only here.'),
    }),
    errors: [
      'not_found',
      'forbidden',
      'challenge_not_found',
      'invalid_credential',
      'user_verification_required',
    ],
  }),
};
