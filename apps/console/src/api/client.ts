import { requests, type Operations } from './operations';

export type Operation = keyof Operations;
export type Input<Op extends Operation> = Operations[Op]['input'];
export type Output<Op extends Operation> = Operations[Op]['output'] & { etag?: string };
export type Data<Op extends Operation> = Output<Op> extends { data: infer Found } ? Found : never;
export type Item<Op extends Operation> = Data<Op> extends (infer Each)[] ? Each : never;

interface Refusal {
  message?: string;
  hint?: string;
  details?: { path: string; message: string }[];
}

export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly refusal: Refusal,
    readonly requestId?: string,
  ) {
    super(refusal.message ?? `Mellon answered with status ${status}.`);
  }
}

let csrfToken = '';
let signedOut = (): void => undefined;

export const setCsrfToken = (token: string): void => void (csrfToken = token);
export const onSignedOut = (listener: () => void): void => void (signedOut = listener);

export async function request(url: string, init: RequestInit = {}): Promise<Response> {
  const response = await fetch(url, init).catch((cause: unknown) => {
    throw new Error('Mellon cannot be reached. Check your connection.', { cause });
  });
  if (response.ok) return response;
  if (response.status === 401) signedOut();
  const refusal = (await response.json().catch(() => ({}))) as Refusal;
  throw new ApiError(response.status, refusal, response.headers.get('x-request-id') ?? undefined);
}

export function send<Op extends Operation>(
  op: Op,
  input: Input<Op>,
  signal?: AbortSignal,
): Promise<Response> {
  const { method, path, hasBody } = requests[op];
  const fields = new Map(Object.entries(input as object).filter(([, value]) => value !== undefined));
  const take = (name: string): string => {
    const value = String(fields.get(name) ?? '');
    fields.delete(name);
    return value;
  };

  const url = path.replace(/\{(\w+)\}/g, (_, name: string) => encodeURIComponent(take(name)));
  const headers = new Headers({ 'x-csrf-token': csrfToken });
  if (fields.has('if-match')) headers.set('if-match', take('if-match'));
  if (!hasBody) {
    const query = new URLSearchParams([...fields].map(([name, value]) => [name, String(value)]));
    return request(`${url}?${query.toString()}`, { method, headers, signal });
  }
  headers.set('content-type', 'application/json');
  return request(url, { method, headers, signal, body: JSON.stringify(Object.fromEntries(fields)) });
}

export async function call<Op extends Operation>(
  op: Op,
  input: Input<Op>,
  signal?: AbortSignal,
): Promise<Output<Op>> {
  const response = await send(op, input, signal);
  const body = response.status === 204 ? {} : ((await response.json()) as object);
  return { ...body, etag: response.headers.get('etag') ?? undefined };
}
