import type { z } from 'zod';
import type { Route } from './operation.js';

export function takesBody({ method, hasBody = false }: Route): boolean {
  return hasBody || method === 'POST' || method === 'PUT';
}

export interface Variant {
  path: string;
  aliases: string[];
  /** The parameter that is spelled out in this variant's paths, if any. */
  fixed: Record<string, string>;
}

export function variantsOf({ path, aliases = [], expands, input }: Route): Variant[] {
  if (!expands) return [{ path, aliases, fixed: {} }];
  return (input.shape[expands] as z.ZodEnum).options.map(String).map((value) => {
    const spell = (each: string): string => each.replace(`:${expands}`, value);
    return { path: spell(path), aliases: aliases.map(spell), fixed: { [expands]: value } };
  });
}

const parametersOf = (path: string): string[] => [...path.matchAll(/:(\w+)/g)].map(([, name = '']) => name);

/** Spreads a route's input over the path, the query and the body, as the gateway expects it. */
export function toHttpRequest(route: Route, input: object): { path: string; body?: string } {
  const fields = new Map<string, unknown>(Object.entries(input).filter(([, value]) => value !== undefined));
  const template = [route.path, ...(route.aliases ?? [])].find((each) =>
    parametersOf(each).every((name) => fields.has(name)),
  );
  const path = (template ?? route.path).replace(/:(\w+)/g, (_, name: string) => {
    const value = String(fields.get(name));
    fields.delete(name);
    return encodeURIComponent(value);
  });
  if (takesBody(route)) return { path, body: JSON.stringify(Object.fromEntries(fields)) };

  const query = new URLSearchParams(
    [...fields].map(([name, value]): [string, string] => [name, String(value)]),
  );
  return { path: query.size > 0 ? `${path}?${query.toString()}` : path };
}

/** In a page's query it has the gateway answer a repeat of the request as it answered the first. */
export const repeatableFlag = 'once';
