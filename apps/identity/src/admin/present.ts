import type { z } from 'zod';

type WithDates<View> = {
  [Field in keyof View]: Field extends `${string}At` ? View[Field] | Date : View[Field];
};

/** Cuts a state or a row down to the fields that the API shows, with times as ISO strings. */
export function present<View>(schema: z.ZodType<View>, source: WithDates<NoInfer<View>>): View {
  return schema.parse(JSON.parse(JSON.stringify(source)));
}
