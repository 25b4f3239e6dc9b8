import { rpId } from '@mellon/contracts';
import { z } from 'zod';
import { refuse } from '../../../route-command.js';
import { firstProblemOf, realmShape, type Realm } from './shapes.js';
import { partsOf, type ExportFile } from './stream.js';

export interface RealmChoice {
  realm?: string;
  rpId?: string;
}

export interface RealmExport {
  realm: Realm;
  /** That of its passkeys, if anything names it. */
  rpId: string | undefined;
  users: number;
  /** Users of an external store, of whom Keycloak keeps only some settings. */
  federatedUsers: number;
  /** Whether the realm at this place of a file is the chosen one. */
  isAt(path: string, place: number): boolean;
}

const named = z.looseObject({ realm: z.string() });
const holdsPasskey = z.object({
  credentials: z
    .array(z.object({ type: z.string() }))
    .refine((all) => all.some(({ type }) => type === 'webauthn-passwordless')),
});

interface Sighting {
  path: string;
  place: number;
  value: z.output<typeof named>;
  counts: Record<'users' | 'federatedUsers' | 'passkeyHolders', number>;
}

async function* sightingsIn(file: ExportFile): AsyncGenerator<Sighting> {
  const none = { users: 0, federatedUsers: 0, passkeyHolders: 0 };
  let counts = { ...none };
  for await (const { of, place, value } of partsOf(file)) {
    if (of === 'users' && holdsPasskey.safeParse(value).success) counts.passkeyHolders++;
    if (of !== 'realm') counts[of]++;
    else {
      const realm = named.safeParse(value).data ?? refuse(`${file.path} is not a file of \`kc.sh export\`.`);
      yield { path: file.path, place, value: realm, counts };
      counts = { ...none };
    }
  }
}

export const isOnlyUsers = (keys: string[]): boolean =>
  keys.every((key) => ['realm', 'users', 'federatedUsers'].includes(key));

function chosen(sightings: Sighting[], wanted: string | undefined): Sighting[] {
  const names = [...new Set(sightings.map(({ value }) => value.realm))];
  if (names.length === 0) refuse('The export holds no realm.');
  if (wanted === undefined ? names.length > 1 : !names.includes(wanted))
    refuse(
      `The export holds ${names.length > 1 ? 'the realms' : 'only'} ${names.join(', ')}. Choose one with --realm.`,
    );
  return sightings.filter(({ value }) => value.realm === (wanted ?? names[0]));
}

function definitionIn(sightings: Sighting[]): Realm {
  const [definition, another] = sightings.filter(({ value }) => !isOnlyUsers(Object.keys(value)));
  if (!definition)
    return refuse(
      `The users' roles, groups and passkeys cannot be read without ${sightings[0]?.value.realm}-realm.json. Give the export's whole folder.`,
    );
  if (another)
    refuse(`Both ${definition.path} and ${another.path} describe the realm. Give only one export.`);
  const { data, error } = realmShape.safeParse(definition.value);
  return error ? refuse(`In ${definition.path}, ${firstProblemOf(error)}.`) : data;
}

function rpIdOf(realm: Realm, given: string | undefined): string | undefined {
  const name =
    realm.webAuthnPolicyPasswordlessRpId ||
    (given ?? URL.parse(realm.attributes.get('frontendUrl') ?? '')?.hostname);
  if (name === undefined) return undefined;
  const { data, error } = rpId.safeParse(name);
  return error ? refuse(`The RP ID ${error.issues[0]?.message}.`) : data;
}

/** Reads all the files through, so that a broken one stops the command before it has done anything. */
export async function readExport(files: ExportFile[], choice: RealmChoice): Promise<RealmExport> {
  const all: Sighting[] = [];
  for (const file of files) for await (const sighting of sightingsIn(file)) all.push(sighting);
  const sightings = chosen(all, choice.realm);
  const total = (what: keyof Sighting['counts']): number =>
    sightings.reduce((sum, { counts }) => sum + counts[what], 0);

  const realm = definitionIn(sightings);
  const domain = rpIdOf(realm, choice.rpId);
  if (domain === undefined && total('passkeyHolders') > 0)
    refuse(
      'Users have passkeys, and the realm names no RP ID, so Keycloak used its own host name. Give that with --rp-id, such as --rp-id sso.example.com.',
    );
  const places = new Set(sightings.map(({ path, place }) => `${place} ${path}`));
  return {
    realm,
    rpId: domain,
    users: total('users'),
    federatedUsers: total('federatedUsers'),
    isAt: (path, place) => places.has(`${place} ${path}`),
  };
}
