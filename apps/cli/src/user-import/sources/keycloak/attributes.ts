import { claimName, snakeKeys, userProfile, type ClaimType } from '@mellon/contracts';
import { z } from 'zod';
import type { LeftOut, Row } from '../source.js';
import { embedded, type Mapper, type Realm } from './shapes.js';
import { cleaned, slugsFor } from './slugs.js';

const profileShape = snakeKeys(userProfile.shape);

/** The attributes that Keycloak's own scopes read. */
export const profileFields = new Map<string, keyof typeof profileShape>([
  ['username', 'preferred_username'],
  ['firstName', 'given_name'],
  ['lastName', 'family_name'],
  ['middleName', 'middle_name'],
  ['nickname', 'nickname'],
  ['profile', 'profile_url'],
  ['picture', 'picture_url'],
  ['website', 'website_url'],
  ['gender', 'gender'],
  ['birthdate', 'birthdate'],
  ['zoneinfo', 'zoneinfo'],
  ['locale', 'locale'],
  ['phoneNumber', 'phone_number'],
  ['phoneNumberVerified', 'phone_number_verified'],
  ['street', 'address_street'],
  ['locality', 'address_locality'],
  ['region', 'address_region'],
  ['postal_code', 'address_postal_code'],
  ['country', 'address_country'],
]);

const profileSettings = z.object({
  unmanagedAttributePolicy: z.string().optional(),
  attributes: z
    .array(
      z.object({
        name: z.string(),
        multivalued: z.boolean().optional(),
        permissions: z.object({ edit: z.array(z.string()).optional() }).optional(),
      }),
    )
    .default([]),
});

export interface AttributeClaim {
  slug: string;
  type: ClaimType;
  isUsersOwn: boolean;
}

const typesByLabel = new Map<unknown, ClaimType>([
  ['boolean', 'boolean'],
  ['int', 'number'],
  ['long', 'number'],
  ['JSON', 'json'],
]);
const shapes = { number: z.int(), json: z.union([z.looseObject({}), z.array(z.unknown())]) };

function valueAs(type: ClaimType, values: string[]): unknown {
  const [first = ''] = values;
  if (type === 'string[]') return values;
  if (type === 'boolean') return first.toLowerCase() === 'true';
  return type === 'string' ? first : embedded(shapes[type], first);
}

export const attributeOf = ({ protocolMapper, config }: Mapper): string | undefined =>
  /^oidc-usermodel-(attribute|property)-mapper$/.test(protocolMapper)
    ? config.get('user.attribute')
    : undefined;

/** Users' attributes. Those that the realm's user profile or a mapper names have a claim. */
export class Attributes {
  readonly claims: Map<string, AttributeClaim>;
  readonly #profile: z.output<typeof profileSettings> | undefined;
  readonly #areOthersEditable: boolean;

  constructor(realm: Realm) {
    const [component] = realm.components.get('org.keycloak.userprofile.UserProfileProvider') ?? [];
    this.#profile = embedded(profileSettings, component?.config.get('kc.user.profile.config')?.[0]);
    // Before version 24, users could write any attribute unless the realm had a user profile.
    const hasProfile =
      parseInt(realm.keycloakVersion) >= 24 ||
      (this.#profile !== undefined && realm.attributes.get('userProfileEnabled') === 'true');
    if (!hasProfile) this.#profile = undefined;
    this.#areOthersEditable = !hasProfile || this.#profile?.unmanagedAttributePolicy === 'ENABLED';

    const mappers = [...realm.clients, ...realm.clientScopes].flatMap(
      ({ protocolMappers }) => protocolMappers,
    );
    const declared = this.#profile?.attributes ?? [];
    const names = [
      ...new Set([
        ...declared.map(({ name }) => name),
        ...mappers.flatMap((each) => attributeOf(each) || []),
      ]),
    ].filter(
      (name) =>
        !profileFields.has(name) &&
        !['id', 'email', 'emailVerified', 'updatedAt', 'createdTimestamp', 'enabled'].includes(name),
    );
    const typeOf = (name: string): ClaimType => {
      const configs = mappers.filter((each) => attributeOf(each) === name).map(({ config }) => config);
      const isList =
        configs.length > 0
          ? configs.some((each) => each.get('multivalued') === 'true')
          : declared.some((each) => each.name === name && each.multivalued);
      const [label, another] = new Set(configs.map((each) => each.get('jsonType.label')));
      return isList ? 'string[]' : ((another ? undefined : typesByLabel.get(label)) ?? 'string');
    };
    const slugs = slugsFor(names, {
      key: (name) => name,
      name: (name) => name,
      wishes: (name) => [name, `attribute-${name}`].map((each) => cleaned(each, /[^\w-]+/g)),
      shape: claimName,
    });
    this.claims = new Map(
      [...slugs].map(([name, slug]) => [
        name,
        { slug, type: typeOf(name), isUsersOwn: this.#isEditable(name) },
      ]),
    );
  }

  fieldsOf(attributes: Map<string, string[]>, leftOut: LeftOut): Row {
    const row: Row = {};
    const metadata = { metadata: new Map<string, unknown>(), user_metadata: new Map<string, unknown>() };
    const slugs = new Set([...this.claims.values()].map(({ slug }) => slug));
    for (const [name, values] of attributes) {
      if (!values.some(Boolean)) continue;
      const field = profileFields.get(name);
      const claim = this.claims.get(name);
      let value: unknown;
      if (field === 'phone_number_verified')
        value = !this.#isEditable(name) && !this.#isEditable('phoneNumber') && valueAs('boolean', values);
      else if (field) value = profileShape[field].safeParse(values[0]?.trim()).data;
      else if (claim) value = valueAs(claim.type, values);
      // One that only happens to be named as another's claim must not set that.
      else if (!slugs.has(name)) value = values.length > 1 ? values : values[0];

      if (value === undefined) leftOut(`values of the attribute ${name} that do not fit`);
      else if (field) row[field] = value;
      else metadata[this.#isEditable(name) ? 'user_metadata' : 'metadata'].set(claim?.slug ?? name, value);
      if (claim && claim.type !== 'string[]' && values.length > 1)
        leftOut(`further values of the attribute ${name}`);
    }
    for (const [field, values] of Object.entries(metadata))
      if (values.size > 0) row[field] = Object.fromEntries(values);
    return row;
  }

  #isEditable(name: string): boolean {
    const declared = this.#profile?.attributes.find((each) => each.name === name);
    return declared ? (declared.permissions?.edit?.includes('user') ?? false) : this.#areOthersEditable;
  }
}
