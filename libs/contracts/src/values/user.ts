import { domainToASCII, domainToUnicode } from 'node:url';
import { z } from 'zod';
import { keepsItsOrder } from './text-direction.js';
import { locale, plainText, webUrl } from './text.js';

export const userType = z.enum(['person', 'entity']).describe('An entity is a kiosk, a device or an agent.');
export type UserType = z.infer<typeof userType>;

export const userReference = plainText(255).describe("Your id for the user, or Mellon's.");

// RFC 6531 allows any character before the @. Beyond ASCII, only letters with their marks and digits are taken.
const letterBeyondAscii =
  /(?!\p{Default_Ignorable_Code_Point})[\p{L}\p{Nd}](?:(?!\p{Default_Ignorable_Code_Point})\p{M})*/gu;

/** Such as a full-width letter or a ligature, which a mail server may take for the plain ones. Thai and Lao have no other AM. */
const isVariant = (text: string): boolean => text.normalize('NFKC') !== text && !/^[\u0E33\u0EB3]/.test(text);

export const isAscii = (text: string): boolean => /^\p{ASCII}*$/u.test(text);

function isOneAddress(address: string): boolean {
  if (isAscii(address)) return z.regexes.html5Email.test(address);
  const inAscii = address.replace(/^[^@]*/, (localPart) =>
    localPart.replace(letterBeyondAscii, (letter) => (isVariant(letter) ? letter : 'a')),
  );
  return Buffer.byteLength(address) <= 254 && z.regexes.html5Email.test(inAscii);
}

/**
 * The one normalisation of an address: lower case, NFC, and the domain in punycode. Its form allows nothing that could
 * end a header, name a second recipient, or go unseen.
 */
export const emailAddress = z
  .string()
  .max(254)
  .transform((typed) =>
    typed
      .trim()
      .toLowerCase()
      .normalize('NFC')
      .replace(/(?<=@)[\p{L}\p{M}\p{N}.-]+$/u, domainToASCII),
  )
  .pipe(z.string().refine(isOneAddress, 'must be one e-mail address'))
  .describe('It may have accents. It is stored in lower case and NFC, with its domain in punycode.');

/** An address as its owner writes it. Show others the stored form, in which no domain can pass for another. */
export const readableAddress = (address: string): string =>
  address.replace(/(?<=@).*xn--.*$/, domainToUnicode);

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
  phoneNumberVerified: z
    .boolean()
    .nullable()
    .describe('Mellon sends no texts, so this is your word. A new number loses it.'),
  addressStreet: plainText(200).nullable(),
  addressLocality: name,
  addressRegion: name,
  addressPostalCode: name,
  addressCountry: name,
});
export type UserProfile = z.infer<typeof userProfile>;

export const password = z
  .string()
  .max(512, 'must have 8 to 128 characters')
  .describe('8 to 128 characters, and not a common one.');

export const secondFactor = z.enum(['totp', 'email']);
export type SecondFactor = z.infer<typeof secondFactor>;

export const mailedCode = z.string().max(20);
