import type { Environment } from '@mellon/service';
import { Flattened } from './flatten.js';
import { FileProblems } from './problems.js';
import { Source } from './source.js';
import { validate } from './validate.js';
import { withVariables } from './variables.js';

// Each alias costs a search of the file.
const mostUploadedAliases = 500;

/** One that is `uploaded` is read by the server, and may ask for nothing that would keep it busy for long. */
export async function readProvisioningFile(
  bytes: Buffer,
  environment: Environment,
  now: Date,
  { uploaded = false } = {},
): Promise<Flattened> {
  const source = new Source(bytes, uploaded ? mostUploadedAliases : Infinity);
  const file = validate(withVariables(source, environment, uploaded ? 100_000 : 2_000_000), source);
  if (uploaded && file.allow_passwords)
    throw new FileProblems([
      source.problem(['allow_passwords'], 'Only `mellon provision` takes a file with passwords.'),
    ]);
  return await Flattened.from(file, source, now);
}
