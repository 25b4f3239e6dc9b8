import { Resolver } from 'node:dns/promises';
import { MellonError } from '@mellon/contracts';

/** A long record comes in several pieces. */
export async function txtRecordsOf(name: string): Promise<string[]> {
  try {
    return (await new Resolver({ timeout: 2000, tries: 1 }).resolveTxt(name)).map((pieces) =>
      pieces.join(''),
    );
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOTFOUND' || code === 'ENODATA') return [];
    throw new MellonError(
      'domain_not_proved',
      `The DNS gave no answer for ${name} (${code ?? 'unknown'}). Try again.`,
    );
  }
}
