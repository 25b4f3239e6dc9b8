import { domainToASCII } from 'node:url';
import { z } from 'zod';
import { keepsItsOrder } from './text-direction.js';
import { locale, plainText, webUrl } from './text.js';

export const userType = z.enum(['person', 'entity']).describe('An entity is a kiosk, a device or an agent.');
export type UserType = z.infer<typeof userType>;

export const userReference = plainText(255).describe("Your id for the user, or Mellon's.");

/** The one normalisation of an address. Its form allows nothing that could end a header or name a second recipient. */
export const emailAddress = z
  .string()
  .max(254)
  .transform((typed) =>
    typed
      .trim()
      .toLowerCase()
      .replace(/(?<=@)[\p{L}\p{M}\p{N}.-]+$/u, domainToASCII),
  )
  .pipe(z.email({ pattern: z.regexes.html5Email, error: 'must be one e-mail address' }));

// Marks that turn the direction of text could make one name read as another.
export const passkeyName = plainText(64)
  .trim()
  .min(1, 'must not be blank')
  .refine((name) => !/[<>]/.test(name) && keepsItsOrder(name), 'must be plain text, without < or >');

export const contextHash = z.string().regex(/^[0-9a-f]{64}$/, 'must be 64 lower-case hex digits');

export const ticketSecret = plainText(100).describe('A secret: whoever has it can add a passkey.');

export const vouched = z
  .boolean()
  .describe(
    'Whether an administrator, a backend or an import knows who the user is. Somebody who only signed up is not vouched for.',
  );

export const userStatus = z.enum(['active', 'inactive', 'suspended', 'locked']);

export const userAction = z.enum([
  'deactivate',
  'reactivate',
  'activate',
  'suspend',
  'unsuspend',
  'lock',
  'unlock',
]);
export type UserAction = z.infer<typeof userAction>;

const name = plainText(100).nullable();

/** OpenID Connect's standard claims. */
export const userProfile = z.strictObject({
  givenName: name,
  familyName: name,
  middleName: name,
  nickname: name,
  preferredUsername: name,
  profileUrl: webUrl.nullable(),
  pictureUrl: webUrl.nullable(),
  websiteUrl: webUrl.nullable(),
  gender: name,
  birthdate: z.iso.date('must be a day such as 1990-01-31').nullable(),
  zoneinfo: name,
  locale: locale.nullable(),
  phoneNumber: name,
});
export type UserProfile = z.infer<typeof userProfile>;

export const password = z
  .string()
  .max(512, 'must have 8 to 128 characters')
  .describe('8 to 128 characters, and not a common one.');

export const secondFactor = z.enum(['totp', 'email']);
export type SecondFactor = z.infer<typeof secondFactor>;

// People paste codes with the spaces around and inside them.
export const mailedCode = z
  .string()
  .max(20)
  .overwrite((typed) => typed.replace(/\s/g, ''));
