import { z } from 'zod';
import { defineRoute } from '../operation.js';

// Never under Mellon's own /.well-known, where one tenant's app would speak for every tenant's passkeys.
const file = {
  service: 'identity',
  method: 'GET',
  access: ['nobody'],
  input: z.object({ app_id: z.uuid() }),
  errors: ['application_not_found'],
  cacheSeconds: 300,
} as const;

export const associationRoutes = {
  getAssetLinks: defineRoute({
    ...file,
    id: 'getAssetLinks',
    path: '/apps/:app_id/assetlinks.json',
    summary: "What the RP ID's domain must serve at `/.well-known/assetlinks.json` for Android.",
    output: z.array(
      z.object({
        relation: z.array(z.string()),
        target: z.object({
          namespace: z.literal('android_app'),
          package_name: z.string(),
          sha256_cert_fingerprints: z.array(z.string()),
        }),
      }),
    ),
  }),

  getAppleAssociation: defineRoute({
    ...file,
    id: 'getAppleAssociation',
    path: '/apps/:app_id/apple-app-site-association',
    summary: 'What it must serve at `/.well-known/apple-app-site-association` for iOS.',
    output: z.object({ webcredentials: z.object({ apps: z.array(z.string()) }) }),
  }),

  getRelatedOrigins: defineRoute({
    ...file,
    id: 'getRelatedOrigins',
    path: '/apps/:app_id/webauthn',
    summary:
      'What it must serve at `/.well-known/webauthn` for pages on other domains, hosted ones included.',
    output: z.object({ origins: z.array(z.string()) }),
  }),
};
