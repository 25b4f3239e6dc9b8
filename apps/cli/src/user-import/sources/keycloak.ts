import { refuse } from '../../route-command.js';
import type { Found } from '../fields.js';
import { isOnlyUsers, readExport } from './keycloak/realm-export.js';
import { rowMaker } from './keycloak/rows.js';
import { firstProblemOf, userShape, type User } from './keycloak/shapes.js';
import { firstKeys, partsOf } from './keycloak/stream.js';
import type { InputFile, Source } from './source.js';

/** A record of this source. `place` says which of the file's realms has the user. */
type Placed = { place: number; user: User };

async function* records(file: InputFile): AsyncGenerator<Found> {
  for await (const { of, place, line, value } of partsOf(file)) {
    if (of !== 'users') continue;
    const { data: user, error } = userShape.safeParse(value);
    if (user) yield { line, values: { place, user } satisfies Placed };
    else yield { line, problem: `Of the user that ends here, ${firstProblemOf(error)}.`, text: '' };
  }
}

// A column `realm` alone may be any system's. With sorted keys, it comes after a long list of flows and clients.
const isExport = (keys: string[]): boolean =>
  keys.includes('accessTokenLifespan') ||
  (keys.includes('realm') &&
    keys.some((key) =>
      /^(users|federatedUsers|clients|sslRequired|keycloakVersion|identityProviders|defaultRole)$/.test(key),
    ));

/** A file that was written by hand may show only its roles or groups at first. Those of a user are no such objects. */
const beginsWithDefinitions = (start: string): boolean =>
  /"roles"\s*:\s*\{\s*"(realm|client)"\s*:|"subGroups"\s*:/.test(start);

export const keycloak: Source = {
  name: 'keycloak',
  kinds: [
    {
      title: "a file of a Keycloak realm's users",
      matches: ({ start }) => isExport(firstKeys(start)) && isOnlyUsers(firstKeys(start)),
      records,
    },
    {
      title: 'a Keycloak realm file',
      matches: ({ start }) =>
        isExport(firstKeys(start)) || (firstKeys(start).includes('realm') && beginsWithDefinitions(start)),
      records,
    },
  ],

  async prepare(files, reading) {
    const found = await readExport(files, reading);
    if (found.users === 0)
      refuse(
        `The files hold no users of ${found.realm.realm}. Give the whole folder of \`kc.sh export --dir\`: the console's export has none.`,
      );
    for (let count = 0; count < found.federatedUsers; count++)
      reading.leftOut('users who are only in an external store');
    const rowOf = rowMaker(found, reading.leftOut);
    return (values, file) => {
      const { place, user } = values as Placed;
      return found.isAt(file.path, place) ? rowOf(user) : undefined;
    };
  },
};
