import { errorStatus, type Refusal } from '@mellon/contracts';
import { z } from 'zod';

/** How one of the APIs wraps what the services answer. */
export interface Envelope {
  success(outputJson: string): string;
  failure(refusal: Refusal): object;
  successSchema(output: z.ZodType): z.ZodType;
  failureSchema: z.ZodType;
}

const explanation = {
  code: z.string(),
  message: z.string(),
  hint: z.string().optional(),
  details: z.array(z.object({ path: z.string(), message: z.string() })).optional(),
};

const v1: Envelope = {
  success: (outputJson) => `{"ok":true,"data":${outputJson}}`,
  failure: ({ code, message, hint, details, extra }) => ({
    ok: false,
    error: { ...extra, code, message, hint, details },
  }),
  successSchema: (output) => z.object({ ok: z.literal(true), data: output }),
  failureSchema: z.object({
    ok: z.literal(false),
    error: z.object({
      ...explanation,
      reason: z
        .string()
        .optional()
        .describe('With `forbidden`: which of its causes it is, such as `switched_off`.'),
      revoked: z
        .literal(true)
        .optional()
        .describe('With `credential_not_found`: the device may drop the passkey.'),
    }),
  }),
};

const bare: Envelope = { ...v1, success: (outputJson) => outputJson, successSchema: (output) => output };

const admin: Envelope = {
  ...bare,
  failure: ({ code, message, hint, details, retryAfterSeconds, extra }) => ({
    ...extra,
    error: message,
    code,
    message,
    status: errorStatus[code],
    hint,
    details,
    retry_after: retryAfterSeconds,
  }),
  failureSchema: z.object({
    error: z.string(),
    ...explanation,
    status: z.int(),
    retry_after: z.int().optional(),
  }),
};

export function envelopeFor(path: string): Envelope {
  if (path.startsWith('/api/admin/')) return admin;
  return path.startsWith('/v1/') ? v1 : bare;
}

export const ndjson = 'application/x-ndjson';

export function asLines(outputJson: string, field: string): string {
  const { [field]: items = [], ...rest } = JSON.parse(outputJson) as Partial<Record<string, unknown[]>>;
  return [...items, ...(Object.keys(rest).length > 0 ? [rest] : [])]
    .map((each) => `${JSON.stringify(each)}\n`)
    .join('');
}
