import { assertion, attestation } from '@mellon/contracts';
import { z } from 'zod';

type Schema = z.core.$ZodType;

// Browsers and platforms write these, and add fields as WebAuthn grows.
const writtenByOthers = new Set<Schema>([assertion, attestation]);

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const stripping = new WeakMap<Schema, boolean>();

function partsOf(schema: Schema): readonly Schema[] {
  if (schema instanceof z.ZodObject)
    return Object.values<Schema>(schema.shape).concat(schema.def.catchall ?? []);
  if (schema instanceof z.ZodArray) return [schema.element];
  if (schema instanceof z.ZodRecord) return [schema.valueType];
  if (schema instanceof z.ZodUnion) return schema.options;
  if (schema instanceof z.ZodPipe) return [schema.in];
  const { innerType } = schema._zod.def as { innerType?: Schema };
  return innerType ? [innerType] : [];
}

/** Whatever cannot is not walked, which spares the gateway the rows of a manifest or an import. */
function canStrip(schema: Schema): boolean {
  const can =
    stripping.get(schema) ??
    (!writtenByOthers.has(schema) &&
      ((schema instanceof z.ZodObject && !schema.def.catchall) || partsOf(schema).some(canStrip)));
  stripping.set(schema, can);
  return can;
}

function within(step: string | number, schema: Schema, value: unknown): string[] {
  return unknownFields(schema, value).map((path) => `${step}.${path}`);
}

/**
 * The paths of the fields that parsing would strip. Strict objects refuse unknown fields themselves, and loose
 * objects keep them.
 */
export function unknownFields(schema: Schema, value: unknown): string[] {
  if (typeof value !== 'object' || value === null || !canStrip(schema)) return [];

  if (schema instanceof z.ZodObject && isRecord(value)) {
    const shape: z.core.$ZodShape = schema.shape;
    return Object.entries(value).flatMap(([name, inner]) => {
      const known = Object.hasOwn(shape, name) ? shape[name] : schema.def.catchall;
      return known ? within(name, known, inner) : [name];
    });
  }
  if (schema instanceof z.ZodArray && Array.isArray(value))
    return value.flatMap((item, index) => within(index, schema.element, item));
  if (schema instanceof z.ZodRecord)
    return Object.entries(value).flatMap(([name, inner]) => within(name, schema.valueType, inner));
  if (schema instanceof z.ZodUnion) {
    const chosen = schema.options.find((option) => z.safeParse(option, value).success);
    return chosen ? unknownFields(chosen, value) : [];
  }
  if (schema instanceof z.ZodPipe) return unknownFields(schema.in, value);

  // Optional, nullable, default and their like.
  const { innerType } = schema._zod.def as { innerType?: Schema };
  return innerType ? unknownFields(innerType, value) : [];
}
