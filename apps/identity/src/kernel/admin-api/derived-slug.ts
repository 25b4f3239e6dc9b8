import { MellonError, slugFrom } from '@mellon/contracts';
import type { z } from 'zod';

export function deriveSlug(name: string, rules: z.ZodType<string>): string {
  const derived = slugFrom(name);
  const problem = rules.safeParse(derived).error?.issues[0]?.message;
  if (!problem) return derived;
  throw MellonError.invalid([
    { path: 'slug', message: `is required, since "${derived}" from the name ${problem}` },
  ]);
}
