import { z } from 'zod';
import { passkeyProof, newPasskey } from './webauthn.js';
import { keepsItsOrder, reorderingProblem } from './text-direction.js';
import { plainText } from './text.js';

// Not checked for form: an id that cannot exist is a 404 like one that does not.
export const crossDeviceId = plainText(100);

export const crossDeviceState = z.enum([
  'pending',
  'scanned',
  'approved',
  'completed',
  'denied',
  'cancelled',
  'expired',
]);
export type CrossDeviceState = z.infer<typeof crossDeviceState>;

export const approvalContext = z
  .union([z.literal('').transform(() => undefined), plainText(200).refine(keepsItsOrder, reorderingProblem)])
  .optional()
  .describe('Shown on the phone as plain text. Whoever starts the session writes it, so it proves nothing.');

/** What the other device proved, which is what `identity` opens the session on. */
export const remoteProof = z.discriminatedUnion('purpose', [
  z.object({ purpose: z.literal('sign_in'), passkeyId: z.uuid(), proof: passkeyProof }),
  z.object({ purpose: z.literal('sign_up'), passkey: newPasskey }),
  z.object({ purpose: z.literal('enroll'), enrollmentId: z.uuid(), passkey: newPasskey }),
]);
export type RemoteProof = z.infer<typeof remoteProof>;
