import { z } from 'zod';

interface Scheme {
  /** In the order in which they are stored. */
  parameters: string[];
  /** Those that may be given, and say nothing that the hash does not. */
  needless?: string[];
  /** The bounds keep a hash from costing the server more than about a second. */
  isBounded: (numberOf: (name: string) => number) => boolean;
  bounds: string;
}

const within = (value: number, least: number, most: number): boolean =>
  Number.isInteger(value) && value >= least && value <= most;

const argon2: Scheme = {
  parameters: ['m', 't', 'p'],
  isBounded: (of) => within(of('m'), 8, 199_999) && within(of('t'), 1, 10) && within(of('p'), 1, 8),
  bounds: 'must have under 200 MB, and 10 passes and 8 lanes at most, as an Argon2 hash',
};

const pbkdf2: Scheme = {
  parameters: ['i'],
  needless: ['l'],
  isBounded: (of) => within(of('i'), 1, 2_000_000),
  bounds: 'must have 2,000,000 iterations at most, as a PBKDF2 hash',
};

const scrypt = (logOfN: string, parameters: string[]): Scheme => ({
  parameters,
  isBounded: (of) =>
    [logOfN, 'r', 'p'].every((name) => within(of(name), 1, 32)) &&
    of(logOfN) < 16 * of('r') &&
    2 ** of(logOfN) * of('r') <= 2 ** 20 &&
    2 ** of(logOfN) * of('r') * of('p') <= 2 ** 21,
  bounds: 'must have 128 MB at most, and no more work than two passes over those, as a scrypt hash',
});

const schemes = new Map(
  Object.entries({
    ...{ argon2id: argon2, argon2i: argon2, argon2d: argon2 },
    ...{ 'pbkdf2-sha1': pbkdf2, 'pbkdf2-sha256': pbkdf2, 'pbkdf2-sha512': pbkdf2 },
    scrypt: scrypt('ln', ['ln', 'r', 'p']),
    // Firebase's, as Supabase writes it. `ss` is the project's salt separator, and `sk` its signer key.
    fbscrypt: scrypt('n', ['v', 'n', 'r', 'p', 'ss', 'sk']),
  }),
);

const bcrypt = /^\$2[aby]\$(\d\d)\$[./A-Za-z0-9]{53}$/;
// The PHC string format. A digest of less than 16 bytes could be met by a wrong password.
const phc =
  /^\$([a-z\d-]+)(\$v=1[69])?\$([\w+/=,-]{1,500})\$([\w+/-]{2,200})={0,2}\$([\w+/-]{22,200})={0,2}$/;
const unknown =
  'must be a bcrypt hash, or an Argon2, PBKDF2, scrypt or Firebase hash in the PHC string format';

const inOneAlphabet = (base64: string): string => base64.replaceAll('-', '+').replaceAll('_', '/');

/** The one spelling in which a hash is stored, or what is wrong with it. */
function normalized(hash: string): { hash: string } | { problem: string } {
  const cost = bcrypt.exec(hash)?.[1];
  if (cost)
    return within(Number(cost), 4, 14)
      ? { hash }
      : { problem: 'must have a cost of 14 at most, as a bcrypt hash' };

  const [, name = '', version = '', list = '', salt = '', digest = ''] = phc.exec(hash) ?? [];
  const scheme = schemes.get(name);
  if (!scheme || (scheme === argon2) !== (version !== '')) return { problem: unknown };
  const pairs = list.split(',').map((pair) => pair.split(/=(.*)/, 2) as [string, string?]);
  const given = new Map(
    pairs.filter(([key]) => !scheme.needless?.includes(key)).map(([key, value]) => [key, value]),
  );
  if (
    pairs.length > new Map(pairs as [string, string][]).size ||
    [...given.keys()].sort().join() !== scheme.parameters.toSorted().join()
  )
    return { problem: `must have the parameters ${scheme.parameters.join(', ')}` };
  if (!scheme.isBounded((key) => Number(/^[1-9]\d*$/.exec(given.get(key) ?? '')?.[0])))
    return { problem: scheme.bounds };
  if (scheme === argon2 && salt.length < 11)
    return { problem: 'must have a salt of 8 bytes or more, as an Argon2 hash' };

  const parameters = scheme.parameters.map((key) => `${key}=${given.get(key) ?? ''}`).join();
  return { hash: `$${name}${version}$${inOneAlphabet([parameters, salt, digest].join('$'))}` };
}

export const passwordHash = z
  .string()

  .check((payload) => {
    const read = normalized(payload.value);
    if ('hash' in read) payload.value = read.hash;
    else payload.issues.push({ code: 'custom', message: read.problem, input: undefined });
  });
