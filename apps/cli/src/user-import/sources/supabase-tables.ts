import { flagOf } from '../fields.js';
import { identitiesOf, otherFactor, ownConnection, totpFields, type Link } from './credentials.js';
import type { FileKind, Values } from './source.js';
import { asList, asObject, asText, columns, hasKey, isFilled, unlessEmpty } from './values.js';

export const table: Pick<FileKind, 'records'> = { records: (file) => file.records({ hasNulls: true }) };

const ofIdentity = columns('id', 'user_id', 'provider', 'provider_id', 'identity_data');

function linkOf(provider: string, subject: unknown, { email, custom_claims }: Values): Link {
  if (['google', 'github', 'apple'].includes(provider))
    return { provider, connection: provider, subject, email };
  if (provider !== 'azure') return { provider, connection: ownConnection(provider), subject, email };
  // Supabase goes by `sub`, which differs for each app registration.
  const [tenant, object] = ['tid', 'oid'].map((claim) => asText(asObject(custom_claims)[claim]));
  return {
    provider,
    connection: 'microsoft',
    subject: tenant && object && `${tenant}:${object}`.toLowerCase(),
    email,
  };
}

export const identities: FileKind = {
  ...table,
  title: "Supabase's auth.identities",
  matches: (file) =>
    hasKey(file, 'user_id') && hasKey(file, 'provider') && hasKey(file, 'identity_data', 'provider_id'),
  additionOf(values, { leftOut }) {
    const record = ofIdentity(values);
    const id = asText(record.user_id);
    const provider = asText(record.provider)?.toLowerCase() ?? '';
    if (['email', 'phone'].includes(provider)) return { id };
    const data = asObject(record.identity_data);
    // In old schemas `id` is the subject. In new ones it is the row's own.
    const subject = record.provider_id ?? data.sub ?? record.id;
    const links = unlessEmpty(identitiesOf([linkOf(provider, subject, data)], leftOut));
    return { id, fields: links && { identities: links } };
  },
};

const ofFactor = columns('user_id', 'factor_type', 'status', 'secret');

export const factors: FileKind = {
  ...table,
  title: "Supabase's auth.mfa_factors",
  holdsFactors: true,
  matches: (file) => hasKey(file, 'factor_type'),
  additionOf(values, { leftOut }) {
    const { user_id, factor_type, status, secret } = ofFactor(values);
    const id = asText(user_id);
    // Its set-up was begun, and never finished.
    if (status === 'unverified') return { id };
    // Without `status`, the secret may be of such a one.
    const isApp = factor_type === 'totp' && status === 'verified';
    return { id, fields: isApp ? totpFields(secret, leftOut) : otherFactor(factor_type, leftOut) };
  },
};

/** PostgreSQL writes `bytea` as hex, and Supabase's dashboard as Node's JSON for a buffer. Other text is taken as base64. */
function base64Of(value: unknown): unknown {
  const hex = /^\\+x([\da-f]*)$/i.exec(asText(value) ?? '')?.[1];
  if (hex !== undefined) return Buffer.from(hex, 'hex').toString('base64url');
  const { data } = asObject(value);
  return Array.isArray(data) ? Buffer.from(data as number[]).toString('base64url') : value;
}

const ofPasskey = columns(
  'user_id',
  'credential_id',
  'public_key',
  'sign_count',
  'aaguid',
  'transports',
  'backup_eligible',
  'backed_up',
  'friendly_name',
);

export const passkeys: FileKind = {
  ...table,
  title: "Supabase's auth.webauthn_credentials",
  matches: (file) => ['user_id', 'credential_id', 'public_key'].every((name) => hasKey(file, name)),
  additionOf(values, { rpId }) {
    const record = ofPasskey(values);
    const id = asText(record.user_id);
    const flag = (value: unknown): unknown => (isFilled(value) ? flagOf(value) : undefined);
    const passkey = {
      credential_id: base64Of(record.credential_id),
      public_key: base64Of(record.public_key),
      user_handle: Buffer.from(id ?? '').toString('base64url'),
      rp_id: rpId,
      name: asText(record.friendly_name),
      aaguid: asText(record.aaguid),
      transports: asList(record.transports),
      sign_count: Number(record.sign_count ?? 0),
      backup_eligible: flag(record.backup_eligible),
      backed_up: flag(record.backed_up),
    };
    return { id, fields: { passkeys: [passkey] } };
  },
};
