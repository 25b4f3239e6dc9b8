import { bodyLimits, excessIn } from '@mellon/contracts';
import { giveWay } from './give-way.js';

const small = { ...bodyLimits, values: 500, characters: 16 * 1024 };

const isSmall = (value: unknown): boolean =>
  typeof value !== 'object' ||
  value === null ||
  typeof Reflect.get(value, 'toJSON') === 'function' ||
  !excessIn(value, small);

/** Gives what `JSON.stringify` would for plain data, and gives way between the members of whatever is large. */
export async function stringifyInPieces(value: unknown): Promise<string> {
  if (isSmall(value)) return JSON.stringify(value);

  const isList = Array.isArray(value);
  let text = '';
  for (const [name, member] of isList ? value.entries() : Object.entries(value as object)) {
    if (member === undefined && !isList) continue;
    await giveWay();
    const label = isList ? '' : `${JSON.stringify(name)}:`;
    text += `${text && ','}${label}${await stringifyInPieces(member ?? null)}`;
  }
  return isList ? `[${text}]` : `{${text}}`;
}
