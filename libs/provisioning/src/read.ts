import type { Environment } from '@mellon/service';
import { Flattened } from './flatten.js';
import { FileProblems } from './problems.js';
import { Source } from './source.js';
import { validate } from './validate.js';
import { withVariables } from './variables.js';

/** One that is `uploaded` is read by the server, and may ask for nothing that would keep it busy for long. */
export async function readProvisioningFile(
  bytes: Buffer,
  environment: Environment,
  now: Date,
  { uploaded = false } = {},
): Promise<Flattened> {
  const source = new Source(bytes);
  if (uploaded) source.limitAliases({ count: 500, characters: 1_000_000 });
  const file = validate(withVariables(source, environment), source);
  if (uploaded && file.allow_passwords)
    throw new FileProblems([
      source.problem(['allow_passwords'], 'Only `mellon provision` takes a file with passwords.'),
    ]);
  return await Flattened.from(file, source, now);
}
