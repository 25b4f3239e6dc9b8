import { z } from 'zod';
import { configValue, signingAlgorithm } from '../../values/config.js';
import { plainText, timestamp } from '../../values/text.js';
import { adminRoute, all, one } from './admin-route.js';

const configEntry = z.object({
  key: z.string(),
  value: z.string(),
  default: z.string(),
  description: z.string(),
});
const ofKey = z.strictObject({ key: plainText(100) });

export const adminSigningKey = z.object({
  kid: z.string(),
  algorithm: signingAlgorithm,
  status: z.enum(['published', 'active', 'retired', 'revoked']),
  createdAt: timestamp,
  activatedAt: timestamp.nullable().describe('When it began, or will begin, to sign.'),
  retiredAt: timestamp.nullable(),
  revokedAt: timestamp.nullable(),
});

const algorithm = signingAlgorithm
  .optional()
  .describe('By default, the `signing_key_algorithm` of the configuration.');
const reencrypted = one(z.object({ reencrypted: z.int() }));

export const adminServerRoutes = {
  listConfig: adminRoute('listConfig', 'GET /config', 'config:read', {
    summary: "List the server's configuration.",
    input: z.object({}),
    output: all(configEntry),
  }),
  getConfig: adminRoute('getConfig', 'GET /config/:key', 'config:read', {
    summary: 'Read one entry.',
    input: ofKey,
    output: one(configEntry),
    errors: ['not_found'],
  }),
  setConfig: adminRoute('setConfig', 'PUT /config/:key', 'config:update', {
    summary: 'Change one entry.',
    input: ofKey.extend({ value: configValue }),
    output: one(configEntry),
    errors: ['not_found'],
  }),

  listSigningKeys: adminRoute('listSigningKeys', 'GET /keys', 'key:read', {
    summary: 'List the signing keys, newest first.',
    input: z.object({}),
    output: all(adminSigningKey),
  }),
  generateSigningKey: adminRoute('generateSigningKey', 'POST /keys/generate', 'key:generate', {
    summary: 'Publish a key that stands by for the next rotation or revocation.',
    status: 201,
    input: z.strictObject({ algorithm }),
    output: one(adminSigningKey),
    errors: ['limit_reached'],
  }),
  rotateSigningKey: adminRoute('rotateSigningKey', 'POST /keys/rotate', 'key:rotate', {
    summary: 'Have another key take over, once it has been published for an hour. No valid token is refused.',
    status: 201,
    input: z.strictObject({
      algorithm,
      now: z
        .boolean()
        .default(false)
        .describe('Do not wait. A verifier that has cached the JWKS may refuse new tokens.'),
    }),
    output: one(adminSigningKey),
  }),
  revokeSigningKey: adminRoute('revokeSigningKey', 'POST /keys/:kid/revoke', 'key:rotate', {
    summary:
      'Stop trusting a key and all that it signed. If it is active, another takes over now. Gives the active key.',
    input: z.strictObject({ kid: plainText(100) }),
    output: one(adminSigningKey),
    errors: ['not_found'],
  }),
  reencryptSigningKeys: adminRoute('reencryptSigningKeys', 'POST /keys/reencrypt', 'key:rotate', {
    summary: 'Encrypt the signing keys anew, under the first key of MELLON_MASTER_KEY.',
    input: z.strictObject({}),
    output: reencrypted,
  }),
  reencryptWebhookSecrets: adminRoute(
    'reencryptWebhookSecrets',
    'POST /keys/reencrypt-webhooks',
    'key:rotate',
    {
      summary: 'Encrypt the webhook secrets anew, under the first key of MELLON_NOTIFIER_KEY.',
      service: 'notifier',
      timeoutSeconds: 120,
      input: z.strictObject({}),
      output: reencrypted,
    },
  ),
};
