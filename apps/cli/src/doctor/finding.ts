import { MellonError } from '@mellon/contracts';

export interface Finding {
  check: string;
  status: 'ok' | 'warning' | 'failed' | 'skipped';
  detail: string;
}

/** Mellon's own errors say "cannot reach", and keep the reason in their cause. */
export function reasonOf(error: unknown): string {
  const { message, code = '', cause } = error as NodeJS.ErrnoException;
  const own = (message || code).replace(/ Try again shortly\.$/, '').replace(/\s+/g, ' ');
  const hint = error instanceof MellonError && error.refusal.hint;
  return [own, cause instanceof Error && reasonOf(cause), hint].filter(Boolean).join(' ');
}

export async function attempt(check: string, examine: () => Promise<string>): Promise<Finding> {
  try {
    return { check, status: 'ok', detail: await examine() };
  } catch (error) {
    return { check, status: 'failed', detail: reasonOf(error) };
  }
}
