import { z } from 'zod';
import { plainText } from './text.js';

/** What a client may sign with. Mellon keeps only digests of secrets, so nothing symmetric can be checked. */
export const clientSigningAlgorithms = ['PS256', 'ES256', 'RS256'] as const;

const base64url = (most: number): z.ZodString =>
  z
    .string()
    .max(most)
    .regex(/^[\w-]+$/, 'must be base64url');

const common = {
  kid: plainText(200).optional(),
  use: z.literal('sig').optional(),
  alg: z.enum(clientSigningAlgorithms).optional(),
  // Libraries export these too.
  key_ops: z.array(plainText(20)).max(8).optional(),
  ext: z.boolean().optional(),
  x5c: z.array(plainText(8000)).max(5).optional(),
  x5t: base64url(27).optional(),
  'x5t#S256': base64url(43).optional(),
  d: z.never('is part of a private key. Give Mellon only the public one').optional(),
};

const publicKey = z.discriminatedUnion('kty', [
  z.object({
    kty: z.literal('RSA'),
    n: base64url(1400).min(342, 'must have at least 2,048 bits'),
    e: base64url(12),
    ...common,
  }),
  z.object({
    kty: z.literal('EC'),
    crv: z.literal('P-256'),
    x: base64url(43),
    y: base64url(43),
    ...common,
  }),
]);

export const mostKeySetBytes = 32_768;

export const clientKeySet = z
  .strictObject({ keys: z.array(publicKey).min(1).max(10) })
  .refine((set) => JSON.stringify(set).length <= mostKeySetBytes, 'must be at most 32 KB of JSON');
