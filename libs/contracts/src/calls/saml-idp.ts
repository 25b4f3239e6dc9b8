import { z } from 'zod';
import { defineCall } from '../operation.js';
import { plainText } from '../values/text.js';

const fromCeremony = { service: 'identity', callers: ['ceremony'] } as const;
const onward = z.object({ location: z.string() });

/** An AuthnRequest as plain data. */
export const authnRequest = z.object({
  id: z.string().regex(/^[\w.-]{1,256}$/),
  issuer: plainText(1024),
  issuedAt: z.iso.datetime({ offset: true, local: true }),
  isSigned: z.boolean().describe("One of the client's certificates has verified it."),
  destination: plainText(2048).optional(),
  acsUrl: plainText(2048).optional(),
  acsIndex: z.int().min(0).max(65_535).optional(),
  protocolBinding: plainText(256).optional(),
  forceAuthn: z.boolean(),
  isPassive: z.boolean(),
  nameIdFormat: plainText(256).optional(),
  spNameQualifier: plainText(1024).optional(),
  loginHint: plainText(320).optional(),
  // The standard allows 80 bytes, and many service providers send a whole URL.
  relayState: plainText(4096).optional(),
});
export type AuthnRequest = z.infer<typeof authnRequest>;

/** `ceremony` reads and verifies a service provider's request, and `identity` answers it. */
export const samlIdpCalls = {
  /** `parameters` is the query or the form, still encoded. */
  receiveAuthnRequest: defineCall({
    id: 'receiveAuthnRequest',
    service: 'ceremony',
    callers: ['gateway'],
    input: z.object({
      organization: z.string(),
      binding: z.enum(['redirect', 'post']),
      parameters: z.string(),
    }),
    output: onward,
  }),

  findSamlCertificates: defineCall({
    ...fromCeremony,
    id: 'findSamlCertificates',
    input: z.object({ organization: z.string(), entityId: plainText(1024) }),
    output: z.object({ certificates: z.array(z.string()) }),
  }),

  acceptAuthnRequest: defineCall({
    ...fromCeremony,
    id: 'acceptAuthnRequest',
    input: z.object({ organization: z.string(), request: authnRequest }),
    output: onward,
  }),
};
