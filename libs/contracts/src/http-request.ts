import type { Route } from './operation.js';

export function takesBody({ method }: Route): boolean {
  return method === 'POST' || method === 'PUT';
}

/** Spreads a route's input over the path, the query and the body, as the gateway expects it. */
export function toHttpRequest(route: Route, input: object): { path: string; body?: string } {
  const fields = new Map<string, unknown>(Object.entries(input).filter(([, value]) => value !== undefined));
  const path = route.path.replace(/:(\w+)/g, (_, name: string) => {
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
