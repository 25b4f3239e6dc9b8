import { importedUser } from '@mellon/contracts';

/** One user as the file has them, or what is wrong with that part of it. */
export type Found = { line: number } & (
  { values: Record<string, unknown> } | { problem: string; text: string }
);

export const folded = (heading: string): string =>
  heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

// Where a file has several names for one field, the earlier wins.
const otherNames: Record<string, string[]> = {
  external_user_id: ['external id', 'user id', 'id', 'sub'],
  email: ['email address', 'mail'],
  email_verified: ['verified'],
  given_name: ['first name'],
  family_name: ['last name', 'surname'],
  preferred_username: ['username'],
  picture_url: ['picture'],
  phone_number: ['phone'],
  phone_number_verified: ['phone verified'],
  passkeys: ['authentication methods'],
  name: ['full name', 'display name'],
};

const fieldsByName = new Map(
  [...new Set([...Object.keys(importedUser.shape), ...Object.keys(otherNames)])].flatMap((field) =>
    [field, ...(otherNames[field] ?? [])].map((name, rank) => [folded(name), { field, rank }] as const),
  ),
);

const longestHeading = 200;

export function fieldFor(heading: string): { field: string; rank: number } | undefined {
  if (heading.length > longestHeading) return undefined;
  const claim = /^\s*claims?\.(.+?)\s*$/i.exec(heading)?.[1];
  if (claim) return { field: `claims.${claim}`, rank: 0 };
  return heading === '_id' ? undefined : fieldsByName.get(folded(heading));
}

// Spreadsheets write these in the language that they run in.
const truths = /^(true|t|yes|y|1|wahr|ja|vrai|oui|verdadero|sí|si|vero|verdadeiro|waar)$/i;
const falsehoods = /^(false|f|no|n|0|falsch|nein|faux|non|falso|onwaar)$/i;

/** What is neither true nor false is left as it is. */
export function flagOf(value: unknown): unknown {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  return truths.test(text) || (falsehoods.test(text) ? false : value);
}

// A spreadsheet's column of such a name is something else, unless it holds JSON.
const structures = ['metadata', 'user_metadata', 'identities', 'groups', 'companies', 'former_ids'];

const writtenAsJson = [
  ...structures,
  'roles',
  'claims',
  'applications',
  'passkeys',
  'totp',
  'recovery_code_hashes',
];

export function parsedIfJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** What is not understood is left as it is, for the server to name. */
function typed(field: string, value: unknown): unknown {
  if (['email_verified', 'phone_number_verified', 'blocked', 'self_registered', 'vouched'].includes(field))
    return flagOf(value);
  if (['external_user_id', 'address_postal_code'].includes(field) && Number.isSafeInteger(value))
    return String(value);
  if (typeof value !== 'string') return value;
  if (field === 'roles' && !value.startsWith('['))
    return value
      .split(/[\n,;|]/)
      .map((role) => role.trim())
      .filter(Boolean);
  if (field.endsWith('name')) return value.replace(/[\t\n ]+/g, ' ');
  if (field === 'status' || field === 'user_type') return value.toLowerCase();
  return writtenAsJson.includes(field) ? parsedIfJson(value) : value;
}

export const at = (value: unknown, key: string): unknown => Reflect.get(Object(value) as object, key);

// What a file of rejected rows adds to each.
const remarks = ['line', 'field', 'reason'];
const furtherRemarks = ['file', 'supplement', 'withheld'];

export const wasRejected = (values: object): boolean => remarks.every((remark) => remark in values);

/** Turns a file's own headings or keys into the import's, and remembers those that it has no use for. */
export class Fields {
  readonly unused = new Set<string>();
  readonly #known = new Map<string, ReturnType<typeof fieldFor>>();

  rowOf(values: Record<string, unknown>): Record<string, unknown> {
    const row = new Map<string, unknown>();
    const ranks = new Map<string, number>();
    const claims = new Map<string, unknown>();
    const ignored = wasRejected(values) ? [...remarks, ...furtherRemarks] : [];
    for (const [heading, given] of Object.entries(values)) {
      if (ignored.includes(heading)) continue;
      const { field, rank = 0 } = this.#fieldFor(heading) ?? {};
      const value = typeof given === 'string' ? given.trim() : given;
      if (!field || rank > (ranks.get(field) ?? Infinity)) continue;
      ranks.set(field, rank);
      if (value === '' || value === null) row.delete(field);
      else if (field.startsWith('claims.')) claims.set(field.slice('claims.'.length), value);
      else row.set(field, typed(field, value));
    }

    for (const field of structures)
      if (typeof row.get(field) === 'string') {
        row.delete(field);
        this.passOver(field);
      }
    const { name, ...own } = Object.fromEntries(row);
    // Auth0 fills the name with the address where there is none.
    if (typeof name === 'string' && !name.includes('@')) {
      const family = typeof own.family_name === 'string' ? own.family_name : '';
      own.given_name ??= name.replace(family, '').replace(/^[\s,]+|(?<![\s,])[\s,]+$/g, '') || undefined;
    }
    if (typeof own.picture_url === 'string' && own.picture_url.startsWith('data:')) {
      delete own.picture_url;
      this.unused.add('pictures that are no links');
    }
    if (claims.size > 0 && typeof own.claims !== 'string')
      own.claims = { ...(own.claims as object), ...Object.fromEntries(claims) };
    if (Array.isArray(own.passkeys))
      own.passkeys = own.passkeys.filter((method) =>
        [undefined, 'passkey'].includes(at(method, 'type') as undefined),
      );
    return own;
  }

  passOver(heading: string): void {
    if (this.unused.size < 50) this.unused.add(heading.slice(0, longestHeading));
  }

  #fieldFor(heading: string): ReturnType<typeof fieldFor> {
    if (this.#known.has(heading)) return this.#known.get(heading);
    const found = fieldFor(heading);
    if (this.#known.size < 1000 && heading.length <= longestHeading) this.#known.set(heading, found);
    if (!found) this.passOver(heading);
    return found;
  }
}
