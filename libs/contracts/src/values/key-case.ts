import type { z } from 'zod';

type Snake<Name extends string> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `_${Lowercase<First>}`}${Snake<Rest>}`
  : Name;

type Camel<Name extends string> = Name extends `${infer First}_${infer Rest}`
  ? `${First}${Capitalize<Camel<Rest>>}`
  : Name;

export type SnakeKeys<Fields> = { [Name in keyof Fields & string as Snake<Name>]: Fields[Name] };
export type CamelKeys<Fields> = { [Name in keyof Fields as Camel<Name & string>]: Fields[Name] };

export const snakeCase = (name: string): string =>
  name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

function renamed(fields: object, rename: (name: string) => string): object {
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [rename(name), value]));
}

/** The admin API spells a field in camelCase, and `/v1` and provisioning in snake_case. Only the top level is renamed. */
export function snakeKeys<Fields extends object>(fields: Fields): SnakeKeys<Fields> {
  return renamed(fields, snakeCase) as SnakeKeys<Fields>;
}

export function camelKeys<Fields extends object>(fields: Fields): CamelKeys<Fields> {
  return renamed(fields, (name) =>
    name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
  ) as CamelKeys<Fields>;
}

/** The values that a schema names, in its order, and no others. */
export function fieldsOf<Schema extends z.ZodObject, Source extends Partial<z.output<Schema>>>(
  { shape }: Schema,
  source: Source,
): Pick<Source, keyof z.output<Schema>> {
  const named = Object.keys(shape)
    .map((name) => [name, Reflect.get(source, name) as unknown])
    .filter(([, value]) => value !== undefined);
  return Object.fromEntries(named) as Pick<Source, keyof z.output<Schema>>;
}
