import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { newPasskeyPurpose } from '../values/sign-in.js';
import {
  assertion,
  attestation,
  creationOptions,
  currentUserDetails,
  requestOptions,
} from '../values/webauthn.js';
import { crossDeviceRoutes } from './cross-device.js';

// A login serves other applications too, so a ceremony that one of them ran on its own site must not complete it.
const page = { method: 'POST', access: ['publishable-key'], hosted: 'only' } as const;
const interaction = z
  .string()
  .regex(/^[\w-]{1,100}\.[\w.-]{1,200}$/, 'must be the value that the login page holds')
  .describe("The login page's secret, which only the browser with its cookie is given.");

const newPasskeyErrors = [
  'forbidden',
  'access_denied',
  'invalid_or_expired_code',
  'email_already_taken',
  'email_domain_not_allowed',
  'terms_not_accepted',
] as const;

/** They complete a sign-in to an OIDC client, and so hand out no token. */
export const hostedLoginRoutes = {
  startLoginWithPasskey: defineRoute({
    ...page,
    id: 'startLoginWithPasskey',
    service: 'ceremony',
    path: '/v1/login/passkey/start',
    summary: 'For the hosted login page: start a sign-in with a passkey.',
    input: z.object({ interaction }),
    output: z.object({ challenge: requestOptions }),
  }),

  finishLoginWithPasskey: defineRoute({
    ...page,
    id: 'finishLoginWithPasskey',
    signsIn: true,
    service: 'ceremony',
    path: '/v1/login/passkey/finish',
    summary: 'For the hosted login page: finish it.',
    input: z.object({ interaction, credential: assertion }),
    output: z.object({ user_details: currentUserDetails }),
    errors: [
      'challenge_not_found',
      'invalid_credential',
      'credential_not_found',
      'user_verification_required',
      'second_factor_required',
      'sso_required',
      'user_inactive',
      'forbidden',
    ],
  }),

  startLoginWithNewPasskey: defineRoute({
    ...page,
    id: 'startLoginWithNewPasskey',
    creates: ['sign_up'],
    service: 'ceremony',
    path: '/v1/login/new-passkey/start',
    summary: 'For the hosted login page: start making the passkey that ends a sign-up or a recovery.',
    input: z.object({ interaction, purpose: newPasskeyPurpose }),
    output: z.object({ challenge: creationOptions }),
    errors: newPasskeyErrors,
  }),
  finishLoginWithNewPasskey: defineRoute({
    ...page,
    id: 'finishLoginWithNewPasskey',
    signsIn: true,
    service: 'ceremony',
    path: '/v1/login/new-passkey/finish',
    summary: 'For the hosted login page: store it, and sign in.',
    input: z.object({ interaction, purpose: newPasskeyPurpose, credential: attestation }),
    output: z.object({}),
    errors: [
      ...newPasskeyErrors,
      'challenge_not_found',
      'invalid_credential',
      'authenticator_not_allowed',
      'user_verification_required',
      'second_factor_required',
      'sso_required',
    ],
  }),
  startLoginWithQr: defineRoute({
    ...page,
    id: 'startLoginWithQr',
    creates: ['qr_session'],
    service: 'cross-device',
    path: '/v1/login/qr',
    summary: 'For the hosted login page: start a sign-in that a phone approves.',
    input: z.object({ interaction }),
    output: crossDeviceRoutes.startQrSignIn.output,
    errors: ['forbidden'],
  }),

  describeRootIssuer: defineRoute({
    id: 'describeRootIssuer',
    service: 'identity',
    method: 'GET',
    path: '/.well-known/openid-configuration',
    access: ['nobody'],
    summary: "Describe the issuer of session tokens. An organization's OIDC issuer is at `/{organization}`.",
    input: z.object({}),
    output: z.looseObject({ issuer: z.string(), jwks_uri: z.string(), token_endpoint: z.string() }),
    cacheSeconds: 3600,
  }),
};
