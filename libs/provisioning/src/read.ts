import { largestManifestBytes, tooManyIn } from '@mellon/contracts';
import { giveWay, type Environment } from '@mellon/service';
import { Flattened } from './flatten.js';
import { fileLimits, uploadLimits } from './limits.js';
import { FileProblems, TooLarge } from './problems.js';
import { Source } from './source.js';
import { validate } from './validate.js';
import { withVariables } from './variables.js';

// The request also has the mode.
const roomForOptions = 100;

// Rounded up, so that what is over a limit never seems to be at it.
const megabytes = (bytes: number): string => `${Math.ceil((bytes / 2 ** 20) * 10) / 10} MB`;

/** One that is `uploaded` is read by the server, and may ask for nothing that would keep it busy for long. */
export async function readProvisioningFile(
  bytes: Buffer,
  environment: Environment,
  now: Date,
  { uploaded = false } = {},
): Promise<Flattened> {
  if (bytes.length > largestManifestBytes)
    throw new TooLarge(`It is larger than ${megabytes(largestManifestBytes)}.`);
  const limits = uploaded ? uploadLimits : fileLimits;
  const source = await Source.read(bytes, limits);
  await giveWay();
  const value = source.value();
  const tooMany = tooManyIn(value);
  if (tooMany) throw new TooLarge(tooMany);

  await giveWay();
  const file = await validate(withVariables(value, source, environment, limits), source);
  if (uploaded && file.allow_passwords)
    throw new FileProblems([
      source.problem(['allow_passwords'], 'Only `mellon provision` takes a file with passwords.'),
    ]);

  const flattened = await Flattened.from(file, source, now);
  const sent = Buffer.byteLength(JSON.stringify(flattened.manifest)) + roomForOptions;
  if (sent > largestManifestBytes)
    throw new TooLarge(
      `The file has ${megabytes(bytes.length)}, but it is sent as a manifest, in which each entry names its organization, ` +
        `application and user again. That has ${megabytes(sent)}, and may have ${megabytes(largestManifestBytes)}.`,
    );
  return flattened;
}
