import { flagOf } from '../fields.js';
import { joined } from '../side-index.js';
import { customPasswordFields } from './auth0-hashes.js';
import { linkedAccounts } from './auth0-identities.js';
import { requireBlocks, someRecord, warnOfFactors } from './blind-spots.js';
import { otherFactor, passwordFields, totpFields } from './credentials.js';
import type { FileKind, LeftOut, Reading, Row, Source, Values } from './source.js';
import {
  asList,
  asObject,
  asText,
  columns,
  hasKey,
  isFilled,
  metadataIn,
  unlessEmpty,
  withSoundProfile,
} from './values.js';

const ofPassword = columns(
  '_id',
  '_id.$oid',
  'alt_id',
  'passwordHash',
  'custom_password_hash',
  'email',
  'email_verified',
  'identifiers',
);

function passwordIn({ passwordHash, custom_password_hash }: Values, leftOut: LeftOut): Row | undefined {
  if (isFilled(passwordHash)) return passwordFields(asText(passwordHash), leftOut);
  return isFilled(custom_password_hash) ? customPasswordFields(custom_password_hash, leftOut) : undefined;
}

const passwords: FileKind = {
  title: "Auth0's password file",
  matches: (file) =>
    file.keys.some((key) => /^_id(\.\$oid)?$/.test(key)) &&
    hasKey(file, 'passwordHash', 'custom_password_hash') &&
    !hasKey(file, 'user_id'),
  additionOf(values, { leftOut }) {
    const record = ofPassword(values);
    const id = asText(record.alt_id) ?? asText(asObject(record._id).$oid ?? record['_id.$oid'] ?? record._id);
    const identifier = asList(record.identifiers)
      .map(asObject)
      .find(({ type }) => type === 'email');
    const email = asText(record.email) ?? asText(identifier?.value);
    const verified =
      record.email_verified ?? (identifier?.value === email ? identifier?.verified : undefined);
    return {
      id: id && `auth0|${id}`,
      fields: passwordIn(record, leftOut),
      address: email ? { email, email_verified: flagOf(verified) === true } : undefined,
    };
  },
};

const ofFactor = columns('user_id', 'type', 'otp_secret');

const factors: FileKind = {
  title: "Auth0's MFA file",
  holdsFactors: true,
  matches: (file) =>
    hasKey(file, 'user_id') &&
    (hasKey(file, 'otp_secret', 'recovery_code') ||
      (hasKey(file, 'type') &&
        hasKey(file, 'tenant') &&
        !hasKey(file, 'email_verified') &&
        file.sample.some(hasAuth0Id))),
  additionOf(values, { leftOut }) {
    const { user_id, type, otp_secret } = ofFactor(values);
    return {
      id: asText(user_id),
      fields: type === 'otp' ? totpFields(otp_secret, leftOut) : otherFactor(type, leftOut),
    };
  },
};

const ofId = columns('user_id', 'id');

function hasAuth0Id(values: Values): boolean {
  const { user_id, id } = ofId(values);
  return /^[a-z][a-z\d-]+\|./.test(asText(user_id ?? id) ?? '');
}

const users: FileKind = {
  title: "Auth0's user export",
  matches: (file) =>
    file.sample.some(hasAuth0Id) || hasKey(file, 'logins_count', 'multifactor', 'custom_password_hash'),
};

const path = /^(identities|multifactor|app[_ ]metadata|user[_ ]metadata)(?:\[(\d\d?)\])?(?:\.(.+))?$/i;

const snakeCased = (heading: string): string => heading.toLowerCase().replaceAll(' ', '_');

/** CSV has no whole lists or objects, but columns such as `identities[0].provider` and `app_metadata.plan`. */
function nested(values: Values): Values {
  const isPart = (heading: string): boolean => /[.[]/.test(heading) && path.test(heading.trim());
  if (!Object.keys(values).some(isPart)) return values;
  const whole = Object.fromEntries(Object.entries(values).filter(([heading]) => !isPart(heading)));
  for (const [heading, value] of Object.entries(values).filter(([each]) => isPart(each))) {
    const [, spelled = '', index, inner] = path.exec(heading.trim()) ?? [];
    const name = snakeCased(spelled);
    // Keys of metadata are the customer's own, and keep their spelling.
    const key = inner && name === 'identities' ? snakeCased(inner) : inner;
    const withValue = (held: unknown): unknown =>
      !isFilled(value) ? held : key ? { ...asObject(held), [key]: value } : value;
    if (index === undefined) whole[name] = withValue(whole[name]);
    else {
      const list = Array.isArray(whole[name]) ? (whole[name] as unknown[]) : [];
      list[Number(index)] = withValue(list[Number(index)]);
      whole[name] = list;
    }
  }
  return whole;
}

const ofUser = columns(
  'identities',
  'multifactor',
  'mfa_factors',
  'app_metadata',
  'user_metadata',
  'passwordHash',
  'custom_password_hash',
  'groups',
);

function rowOf(values: Values, reading: Reading): Row {
  const { fields, leftOut } = reading;
  const user = ofUser(nested(values));
  // An enterprise connection's groups are the provider's, and grant nothing here.
  if (isFilled(user.groups)) fields.passOver('groups');
  const own = withSoundProfile(fields.rowOf(user.rest), reading);
  const row = {
    ...own,
    ...linkedAccounts(own.external_user_id, asList(user.identities).map(asObject), leftOut),
    ...passwordIn(user, leftOut),
    ...(asList(user.multifactor).length > 0 && { second_factor: 'unknown' }),
    metadata: unlessEmpty(metadataIn(user.app_metadata, reading)),
    user_metadata: unlessEmpty(metadataIn(user.user_metadata, reading)),
  };
  const enrolled = asList(user.mfa_factors)
    .map(asObject)
    .map((factor) => ({
      id: undefined,
      fields: factor.totp
        ? totpFields(asObject(factor.totp).secret, leftOut)
        : otherFactor(Object.keys(factor)[0], leftOut),
    }));
  return joined(row, enrolled, leftOut);
}

const ofSigns = columns('blocked', 'multifactor', 'mfa_factors');

export const auth0: Source = {
  name: 'auth0',
  kinds: [passwords, factors, users],
  async prepare(files, reading) {
    const exports = files.filter(({ kind }) => kind === users);
    await requireBlocks(exports, reading, {
      showsBlock: (values) => 'blocked' in ofSigns(values),
      remedy: 'Export again from Auth0, with `blocked` among the fields.',
    });
    const showsFactor = (values: Values): boolean => {
      const signs = ofSigns(nested(values));
      return 'multifactor' in signs || 'mfa_factors' in signs;
    };
    if (
      exports.length > 0 &&
      !files.some(({ kind }) => kind === factors) &&
      !(await someRecord(exports, showsFactor))
    )
      warnOfFactors(
        reading,
        "If anybody has, export `multifactor` too, or add the MFA file from Auth0's support.",
      );
    return (values) => rowOf(values, reading);
  },
};
