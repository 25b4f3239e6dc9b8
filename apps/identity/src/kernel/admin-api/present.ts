import type { z } from 'zod';

/** Cuts a state or a row down to the fields that the API shows, with times as ISO strings. */
export function present<View>(schema: z.ZodType<View>, source: object): View {
  return schema.parse(JSON.parse(JSON.stringify(source)));
}
