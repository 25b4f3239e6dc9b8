import type { Company } from '../../tenancy/companies/decider.js';
import { inOrder, unusual } from './canonical.js';
import type { KnownDirectory } from './directory-snapshot.js';

/** A file finds a directory by its name, which the API does not keep unique. */
export function describeDirectories(
  directories: KnownDirectory[],
  companies: Company[],
  warn: (message: string) => void,
): object[] {
  const slugs = new Map<string | null, string>(companies.map(({ id, slug }) => [id, slug]));
  const entries = directories.map(({ name, companyId }) => ({ name, company: slugs.get(companyId) }));
  const namesakes = Map.groupBy(entries, ({ name, company = '' }) => `${company}\n${name}`);
  if (entries.length > 0)
    warn(
      "Directories' tokens are left out, and so is what the directories have sent. On another server each gets a new token, " +
        'and its provider must send its users and groups again. Those groups are then new ones, without roles.',
    );
  return inOrder([...namesakes], ([key]) => key).flatMap(([, [first, ...others]]) => {
    if (!first) return [];
    if (others.length > 0)
      warn(
        `${others.length + 1} directories of ${first.company ?? 'the organization'} are called "${first.name}". The file has only one of them.`,
      );
    return unusual(first);
  });
}
