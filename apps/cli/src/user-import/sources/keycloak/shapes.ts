import { z } from 'zod';

// The parts of Keycloak's export that Mellon reads. Keycloak leaves out what is empty.

const text = z.string().default('');
const flag = z.boolean().default(false);
const list = <Item extends z.ZodType>(item: Item): z.ZodDefault<z.ZodArray<Item>> =>
  z.array(item).default(() => []);
const names = list(z.string());
/** Its keys are the realm's own names, so it becomes a map, in which `constructor` finds nothing. */
const table = <Item extends z.ZodType>(item: Item): z.ZodType<Map<string, z.output<Item>>> =>
  z
    .record(z.string(), item)
    .optional()
    .transform((given) => new Map(Object.entries(given ?? {})));
const settings = table(z.coerce.string());
const values = table(z.union([z.array(z.string()), z.string().transform((one) => [one])]));

const grants = z.object({ realmRoles: names, clientRoles: table(names) });
export type Grants = z.output<typeof grants>;

const credential = z.object({
  type: text,
  userLabel: text,
  secretData: text,
  credentialData: text,
  temporary: flag,
});
export type Credential = z.output<typeof credential>;

export const userShape = grants.extend({
  id: z.string().min(1),
  ...{ username: text, email: text, firstName: text, lastName: text },
  ...{ enabled: flag, emailVerified: flag, totp: flag },
  ...{ serviceAccountClientId: text, federationLink: text },
  ...{ groups: names, requiredActions: names, attributes: values, credentials: list(credential) },
  federatedIdentities: list(z.object({ identityProvider: z.string(), userId: z.string() })),
});
export type User = z.output<typeof userShape>;

export interface Group extends Grants {
  name: string;
  path?: string | undefined;
  attributes: Map<string, string[]>;
  subGroups: Group[];
}
const group: z.ZodType<Group> = grants.extend({
  name: z.string(),
  path: z.string().optional(),
  attributes: values,
  subGroups: list(z.lazy(() => group)),
});

const role = z.object({
  name: z.string(),
  description: text,
  composites: z.object({ realm: names, client: table(names) }).optional(),
});
export type Role = z.output<typeof role>;

const mapper = z.object({ name: text, protocolMapper: text, config: settings });
export type Mapper = z.output<typeof mapper>;

const client = z.object({
  clientId: z.string(),
  ...{ name: text, secret: text, rootUrl: text, protocol: text, clientAuthenticatorType: text },
  ...{ publicClient: flag, bearerOnly: flag, consentRequired: flag, authorizationServicesEnabled: flag },
  ...{ implicitFlowEnabled: flag, directAccessGrantsEnabled: flag, serviceAccountsEnabled: flag },
  enabled: z.boolean().default(true),
  standardFlowEnabled: z.boolean().default(true),
  fullScopeAllowed: z.boolean().default(true),
  ...{ redirectUris: names, webOrigins: names, defaultClientScopes: names, optionalClientScopes: names },
  ...{ attributes: settings, authenticationFlowBindingOverrides: settings, protocolMappers: list(mapper) },
});
export type Client = z.output<typeof client>;

const provider = z.object({
  alias: z.string(),
  ...{
    providerId: text,
    displayName: text,
    postBrokerLoginFlowAlias: text,
    linkOnly: flag,
    config: settings,
  },
  enabled: z.boolean().default(true),
});
export type Provider = z.output<typeof provider>;

const flow = z.object({
  ...{ id: text, alias: text },
  authenticationExecutions: list(z.object({ authenticator: text, flowAlias: text, requirement: text })),
});
export type Flow = z.output<typeof flow>;

export const realmShape = z.object({
  realm: z.string(),
  ...{ displayName: text, keycloakVersion: text, browserFlow: text, passwordPolicy: text },
  ...{ enabled: flag, registrationAllowed: flag, verifyEmail: flag },
  ...{ webAuthnPolicyPasswordlessRpId: text, attributes: settings },
  ...{ loginTheme: text, smtpServer: settings, defaultGroups: names },
  defaultRole: z.object({ name: text }).optional(),
  roles: z.object({ realm: list(role), client: table(list(role)) }).prefault({ client: {} }),
  groups: list(group),
  clients: list(client),
  clientScopes: list(z.object({ name: text, protocolMappers: list(mapper) })),
  identityProviders: list(provider),
  identityProviderMappers: list(z.object({ name: text, identityProviderAlias: text })),
  authenticationFlows: list(flow),
  requiredActions: list(z.object({ alias: text, enabled: flag, defaultAction: flag })),
  components: table(list(z.object({ name: text, providerId: text, config: values }))),
  organizations: list(z.object({ name: text })),
  clientPolicies: z.object({ policies: list(z.object({ name: text })) }).prefault({}),
});
export type Realm = z.output<typeof realmShape>;

/** Keycloak keeps some JSON inside strings. */
export function embedded<Shape extends z.ZodType>(shape: Shape, json = ''): z.output<Shape> | undefined {
  try {
    return shape.safeParse(JSON.parse(json)).data;
  } catch {
    return undefined;
  }
}

/** It quotes no value, which could be a secret. */
export const firstProblemOf = ({ issues: [issue] }: z.ZodError): string =>
  `${issue?.path.join('.') || 'it'} is not as Keycloak writes it`;
