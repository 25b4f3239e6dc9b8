import { X509Certificate } from 'node:crypto';
import { z } from 'zod';

export const authenticatorAttachment = z.enum(['platform', 'cross-platform']);

const certificate = z
  .string()
  .max(8000)
  .transform((typed, context) => {
    try {
      if (typed.split('-----BEGIN ').length === 2) return new X509Certificate(typed.trim()).toString();
    } catch {
      // OpenSSL's own words would not help.
    }
    context.addIssue('must be one certificate in PEM form');
    return z.NEVER;
  });

export const authenticatorPolicy = z.object({
  authenticatorAttachment: authenticatorAttachment
    .nullable()
    .describe("The device's own authenticator, or one that roams. `null` allows both."),
  allowedAaguids: z
    .array(z.guid('must be an AAGUID, written like a UUID').toLowerCase())
    .max(200)
    .describe('If any are listed, only these models make passkeys, and must prove it.'),
  attestationRoots: z
    .array(certificate)
    .max(20)
    .describe("The certificates of those models' makers, in PEM form."),
});
export type AuthenticatorPolicy = z.infer<typeof authenticatorPolicy>;
