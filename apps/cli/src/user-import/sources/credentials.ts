import { emailAddress, importedUser, slugFrom } from '@mellon/contracts';
import type { LeftOut, Row } from './source.js';
import { asText } from './values.js';

/** How every report of a hash that cannot move begins. */
export const lostHash = 'password hashes';

/** A hash in the PHC string format. */
export const phc = (name: string, parameters: string, salt: Buffer, digest: Buffer): string =>
  `$${[name, parameters, ...[salt, digest].map((bytes) => bytes.toString('base64').replace(/=+$/, ''))].join('$')}`;

export const fromBase64 = (text = ''): Buffer => Buffer.from(text, 'base64');

export interface FirebaseParameters {
  signerKey: string;
  saltSeparator: string;
  rounds: string;
  memoryCost: string;
}

export const firebaseHash = (
  { signerKey, saltSeparator, rounds, memoryCost }: FirebaseParameters,
  salt?: string,
  digest?: string,
): string =>
  phc(
    'fbscrypt',
    `v=1,n=${memoryCost},r=${rounds},p=1,ss=${saltSeparator},sk=${signerKey}`,
    fromBase64(salt),
    fromBase64(digest),
  );

/** The user moves without a hash that the server would refuse, and can set a new password. */
export function passwordFields(hash: string | undefined, leftOut: LeftOut, scheme?: string): Row {
  if (importedUser.shape.password_hash.safeParse(hash).data) return { password_hash: hash };
  // Only a plain name is shown, since a shifted column could put a secret here.
  const isNamed = hash === undefined && /^[a-z][\w-]{1,24}$/.test(scheme ?? '');
  leftOut(
    `${lostHash} ${isNamed ? `of the kind ${scheme}` : 'that are malformed, encrypted, of an unknown kind or too costly'}`,
  );
  return {};
}

/** Somebody who had a second factor must not get in without one. */
export function lostFactor(what: string, leftOut: LeftOut): Row {
  leftOut(what);
  return { second_factor: 'unknown' };
}

export function totpFields(secret: unknown, leftOut: LeftOut): Row {
  const totp = [{ secret }];
  return importedUser.shape.totp.safeParse(totp).success
    ? { totp }
    : lostFactor('TOTP secrets that are encrypted or not base32', leftOut);
}

export const otherFactor = (type: unknown, leftOut: LeftOut): Row =>
  lostFactor(`${/^[a-z][a-z_-]{1,24}$/.exec(asText(type) ?? '')?.[0] ?? 'other'} factors`, leftOut);

const builtIn = ['google', 'github', 'apple', 'microsoft'];

/** The slug for a provider that the customer named. It must not pass for a built-in one, whose subjects are others. */
export function ownConnection(name: string): string | undefined {
  const slug = slugFrom(name);
  return builtIn.includes(slug) ? undefined : slug;
}

export interface Link {
  /** As the source names it. */
  provider: string;
  /** None if the source's id is not the subject that Mellon goes by. */
  connection: string | undefined;
  subject: unknown;
  email?: unknown;
}

export function identitiesOf(links: Link[], leftOut: LeftOut): Row[] {
  return links.flatMap(({ provider, connection, email, ...link }) => {
    const subject = asText(link.subject);
    if (connection && subject)
      return [{ connection, subject, email: email ? emailAddress.safeParse(email).data : undefined }];
    leftOut(`links to ${provider}, whose ids are not the subjects that Mellon goes by`);
    return [];
  });
}
