import { isUuid } from '@mellon/contracts';
import { refuse } from '../../route-command.js';
import { flagOf } from '../fields.js';
import { requireBlocks, warnOfFactors } from './blind-spots.js';
import { passwordFields } from './credentials.js';
import {
  UnreadableRecord,
  type FileKind,
  type Reading,
  type Row,
  type Source,
  type Values,
} from './source.js';
import { factors, identities, passkeys, table } from './supabase-tables.js';
import {
  asText,
  columns,
  hasKey,
  isFilled,
  metadataIn,
  passOver,
  unlessEmpty,
  withSoundProfile,
} from './values.js';

const ofUser = columns(
  'id',
  'email',
  'phone',
  'email_confirmed_at',
  'phone_confirmed_at',
  'encrypted_password',
  'banned_until',
  'deleted_at',
  'is_anonymous',
  'raw_user_meta_data',
  'raw_app_meta_data',
);

const users: FileKind = {
  ...table,
  title: "Supabase's auth.users",
  matches: (file) =>
    hasKey(file, 'raw_user_meta_data', 'raw_app_meta_data') ||
    // Other systems have these columns too, but seldom with such ids.
    (hasKey(file, 'encrypted_password', 'email_confirmed_at', 'banned_until') &&
      file.sample.some((values) => isUuid(asText(ofUser(values).id) ?? ''))),
};

function isBanned(until: unknown): boolean {
  const text = asText(until);
  if (!isFilled(until)) return false;
  if (text === 'infinity') return true;
  const time = /^\d{4}-\d\d-\d\d/.test(text ?? '')
    ? Date.parse(text?.replace(/(?<=:\d\d(\.\d+)?[+-]\d\d)$/, ':00') ?? '')
    : NaN;
  if (Number.isNaN(time))
    throw new UnreadableRecord('banned_until', 'must be a time such as 2030-01-31 14:00:00+00');
  return time > Date.now();
}

/** Without the column, nothing is known. */
const isSet = (time: unknown): boolean | undefined =>
  time === undefined ? undefined : /\d/.test(asText(time) ?? '');

// Supabase copies these from the provider's token.
const copied = ['sub', 'iss', 'provider_id', 'email', 'email_verified', 'phone_verified', 'custom_claims'];

function rowOf(values: Values, reading: Reading): Row | undefined {
  const { fields, leftOut } = reading;
  const user = ofUser(values);
  if (isSet(user.deleted_at) === true || flagOf(user.is_anonymous) === true) {
    leftOut(isSet(user.deleted_at) ? 'deleted users' : 'anonymous users');
    return undefined;
  }
  passOver(user.rest, reading);
  const {
    name,
    full_name,
    first_name,
    last_name,
    given_name,
    family_name,
    user_name,
    preferred_username,
    avatar_url,
    picture,
    ...editable
  } = metadataIn(user.raw_user_meta_data, reading);
  const without = (metadata: Values, keys: string[]): Values | undefined =>
    unlessEmpty(Object.fromEntries(Object.entries(metadata).filter(([key]) => !keys.includes(key))));
  const own = fields.rowOf({
    id: user.id,
    email: user.email,
    email_verified: isFilled(user.email) ? isSet(user.email_confirmed_at) : undefined,
    // Supabase stores a number without its plus.
    phone: asText(user.phone)?.replace(/^(?=\d)/, '+'),
    phone_verified: isFilled(user.phone) ? isSet(user.phone_confirmed_at) : undefined,
    name: full_name ?? name,
    given_name: given_name ?? first_name,
    family_name: family_name ?? last_name,
    username: preferred_username ?? user_name,
    picture: avatar_url ?? picture,
    blocked: 'banned_until' in user ? isBanned(user.banned_until) : undefined,
  });
  // Supabase lets nobody in who has confirmed nothing, since anybody can sign up with any address.
  const isUnconfirmed = own.email_verified === false && isSet(user.phone_confirmed_at) !== true;
  if (isUnconfirmed && isFilled(user.encrypted_password))
    leftOut('passwords of sign-ups that were never confirmed');
  return {
    ...withSoundProfile(own, reading),
    ...(isFilled(user.encrypted_password) &&
      !isUnconfirmed &&
      passwordFields(asText(user.encrypted_password), leftOut)),
    metadata: without(metadataIn(user.raw_app_meta_data, reading), ['provider', 'providers']),
    user_metadata: without(editable, copied),
  };
}

export const supabase: Source = {
  name: 'supabase',
  kinds: [identities, factors, passkeys, users],
  async prepare(files, reading) {
    const has = (wanted: FileKind): boolean => files.some(({ kind }) => kind === wanted);
    await requireBlocks(
      files.filter(({ kind }) => kind === users),
      reading,
      {
        showsBlock: (values) => 'banned_until' in ofUser(values),
        remedy: 'Export auth.users again, with the column `banned_until`.',
      },
    );
    if (
      reading.rpId === undefined &&
      files.some(({ kind, sample }) => kind === passkeys && sample.length > 0)
    )
      refuse(
        "Supabase's passkeys do not name their RP ID. Give the one in the project's settings as --rp-id.",
      );
    if (has(users) && !has(factors)) warnOfFactors(reading, 'Add auth.mfa_factors to this command.');
    if (has(users) && !has(identities))
      reading.warn(
        'These files show no links to providers such as Google. Add auth.identities to this command.',
      );
    return (values) => rowOf(values, reading);
  },
};
