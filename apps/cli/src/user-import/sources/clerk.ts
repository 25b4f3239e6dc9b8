import { flagOf } from '../fields.js';
import { requireBlocks } from './blind-spots.js';
import { clerkHashers } from './clerk-hashes.js';
import { lostFactor, passwordFields, totpFields } from './credentials.js';
import type { FileKind, Reading, Row, Source, Values } from './source.js';
import {
  asList,
  asText,
  columns,
  hasKey,
  isFilled,
  metadataIn,
  passOver,
  unlessEmpty,
  withSoundProfile,
} from './values.js';

const users: FileKind = {
  title: "Clerk's user export",
  matches: (file) => hasKey(file, 'password_hasher', 'verified_email_addresses', 'unsafe_metadata'),
};

const ofUser = columns(
  'id',
  'first_name',
  'last_name',
  'username',
  'banned',
  'primary_email_address',
  'verified_email_addresses',
  'unverified_email_addresses',
  'email_addresses',
  'primary_phone_number',
  'verified_phone_numbers',
  'unverified_phone_numbers',
  'phone_numbers',
  'password_digest',
  'password_hasher',
  'totp_secret',
  'two_factor_enabled',
  'public_metadata',
  'private_metadata',
  'unsafe_metadata',
);

const listIn = (cell: unknown): string[] =>
  asList(cell).flatMap((each) => (asText(each) ?? '').split(/[|,]/).flatMap((part) => asText(part) ?? []));

/** The primary address or number, whether it is verified, and whether the user has more. */
function primaryOf(
  primary: unknown,
  verified: unknown,
  ...others: unknown[]
): { value?: string; isVerified?: boolean; hasMore: boolean } {
  const all = [[asText(primary) ?? []].flat(), ...[verified, ...others].map(listIn)].flat();
  const [value] = all;
  const isPrimary = (each: string): boolean => each.toLowerCase() === value?.toLowerCase();
  const isVerified =
    value === undefined || verified === undefined ? undefined : listIn(verified).some(isPrimary);
  return { value, isVerified, hasMore: !all.every(isPrimary) };
}

function rowOf(values: Values, reading: Reading): Row {
  const { fields, leftOut } = reading;
  const user = ofUser(values);
  passOver(user.rest, reading);
  const email = primaryOf(
    user.primary_email_address,
    user.verified_email_addresses,
    user.unverified_email_addresses,
    user.email_addresses,
  );
  const phone = primaryOf(
    user.primary_phone_number,
    user.verified_phone_numbers,
    user.unverified_phone_numbers,
    user.phone_numbers,
  );
  if (email.hasMore) leftOut('further addresses of one user');
  if (phone.hasMore) leftOut('further phone numbers of one user');
  const own = fields.rowOf({
    id: user.id,
    given_name: user.first_name,
    family_name: user.last_name,
    username: user.username,
    email: email.value,
    email_verified: email.isVerified,
    phone: phone.value,
    phone_verified: phone.isVerified,
    blocked: user.banned,
  });
  const digest = asText(user.password_digest);
  const hasher = asText(user.password_hasher)?.toLowerCase() ?? 'bcrypt';
  return {
    ...withSoundProfile(own, reading),
    ...(digest && passwordFields(clerkHashers.get(hasher)?.(digest), leftOut, hasher)),
    ...(isFilled(user.totp_secret)
      ? totpFields(user.totp_secret, leftOut)
      : flagOf(user.two_factor_enabled) === true &&
        lostFactor('second factors without a TOTP secret', leftOut)),
    metadata: unlessEmpty({
      ...metadataIn(user.public_metadata, reading),
      ...metadataIn(user.private_metadata, reading),
    }),
    user_metadata: unlessEmpty(metadataIn(user.unsafe_metadata, reading)),
  };
}

export const clerk: Source = {
  name: 'clerk',
  kinds: [users],
  async prepare(files, reading) {
    await requireBlocks(files, reading, {
      showsBlock: (values) => 'banned' in ofUser(values),
      remedy:
        "Clerk's export never does. Add a column `banned`, with true for each user whom its dashboard or Backend API shows as banned.",
    });
    if (!files.every((file) => hasKey(file, 'two_factor_enabled')))
      reading.warn(
        "Clerk's export does not show second factors by text message, so whoever has only that would get in by password alone. If anybody has, add a column `two_factor_enabled`.",
      );
    return (values) => rowOf(values, reading);
  },
};
