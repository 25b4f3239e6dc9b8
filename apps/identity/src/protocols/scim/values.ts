import type { Attributes } from '../../users/directories/records.js';
import { badRequest } from './errors.js';
import { childOf, rootOf, type Attribute, type ResourceType } from './schemas.js';

const mostEntries = 100;
const mostCharacters = 4096;
const mostResourceBytes = 32_768;

// These are in an index.
const mostOfKey = 320;
const keys = ['userName', 'displayName', 'externalId'];

export const isObject = (value: unknown): value is Attributes =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Entra sends "True" and "False". */
export const asBoolean = (value: unknown): unknown =>
  typeof value === 'string' && /^(true|false)$/i.test(value) ? value.toLowerCase() === 'true' : value;

function readText({ name }: Attribute, value: unknown): string {
  const text = typeof value === 'number' ? String(value) : value;
  if (typeof text !== 'string' || !text.isWellFormed() || text.includes('\0'))
    throw badRequest('invalidValue', `${name} must be text.`);
  if (text.length > mostCharacters)
    throw badRequest('invalidValue', `${name} may have ${mostCharacters} characters at most.`);
  return text;
}

/** One value, or one entry of a list. It is `undefined` if it says nothing. */
export function readOne(attribute: Attribute, value: unknown): unknown {
  if (value === null || value === undefined) return undefined;
  if (attribute.type === 'boolean') {
    if (typeof asBoolean(value) !== 'boolean')
      throw badRequest('invalidValue', `${attribute.name} must be true or false.`);
    return asBoolean(value);
  }
  if (attribute.type !== 'complex') return readText(attribute, value);

  // Entra gives a manager as a bare id.
  const given = typeof value === 'string' && childOf(attribute, 'value') ? { value } : value;
  if (!isObject(given)) throw badRequest('invalidValue', `${attribute.name} must be an object.`);
  const entries = Object.entries(given).flatMap(([name, inner]) => {
    const child = childOf(attribute, name);
    if (!child && name === 'schemas') return [];
    if (!child)
      throw badRequest(
        'invalidSyntax',
        `${attribute.name} has no attribute ${name.slice(0, 200)}. Remove it from the provider's mappings.`,
      );
    // RFC 7644 3.3 has what is read-only passed over. Okta sends a password although it syncs none.
    const read =
      child.mutability === 'readOnly' || child.mutability === 'writeOnly'
        ? undefined
        : readValue(child, inner);
    return read === undefined ? [] : [[child.name, read] as const];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function readValue(attribute: Attribute, value: unknown): unknown {
  if (!attribute.multiValued) return readOne(attribute, value);
  const entries = [value].flat();
  if (entries.length > mostEntries && attribute.name !== 'members')
    throw badRequest('invalidValue', `${attribute.name} may have ${mostEntries} entries at most.`);
  const read = entries.map((entry) => readOne(attribute, entry)).filter((entry) => entry !== undefined);
  return read.length > 0 ? read : undefined;
}

/** A whole resource, under the names that its schema spells, and without what is empty. */
export function readResource(type: ResourceType, body: unknown): Attributes {
  if (!isObject(body)) throw badRequest('invalidSyntax', 'The body must be a JSON object.');
  const resource = (readOne(rootOf(type), body) ?? {}) as Attributes;
  const textOf = (name: string): string => (resource[name] as string | undefined) ?? '';
  const missing = type.schema.attributes.find(({ name, required }) => required && textOf(name).trim() === '');
  if (missing) throw badRequest('invalidValue', `${missing.name} is required.`);
  const long = keys.find((name) => textOf(name).length > mostOfKey);
  if (long) throw badRequest('invalidValue', `${long} may have ${mostOfKey} characters at most.`);
  if (Buffer.byteLength(JSON.stringify({ ...resource, members: undefined })) > mostResourceBytes)
    throw badRequest(
      'invalidValue',
      `A resource may have ${mostResourceBytes} bytes at most, beside its members.`,
    );
  return resource;
}
