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
  d: z.never('is part of a private key. Give Mellon only the public one').optional(),
};

// Libraries export further members, such as `key_ops` and `x5c`, which say nothing that is needed to verify.
const publicKey = z.discriminatedUnion('kty', [
  z.looseObject({
    kty: z.literal('RSA'),
    n: base64url(1400).min(342, 'must have at least 2,048 bits'),
    e: base64url(12),
    ...common,
  }),
  z.looseObject({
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
