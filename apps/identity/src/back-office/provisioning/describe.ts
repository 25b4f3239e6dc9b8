import {
  applicationSettings,
  claimSettings,
  clientSettings,
  connectionProvider,
  connectionSettings,
  fieldsOf,
  hookSettings,
  organizationSettings,
  samlClientDefaults,
  sharedWithSaml,
} from '@mellon/contracts';
import { mapInTurns } from '@mellon/service';
import { applicationDefaults } from '../../tenancy/applications/decider.js';
import { checkClaimValue } from '../../tenancy/applications/definitions/claim-values.js';
import { definitionDefaults } from '../../tenancy/applications/definitions/decider.js';
import type { Definition } from '../../tenancy/applications/definitions/events.js';
import { permissionsOf, slugsOf } from '../../tenancy/applications/definitions/state.js';
import type { Application } from '../../tenancy/applications/state.js';
import type { Client } from '../../tenancy/clients/decider.js';
import { defaultsOf, type Connection } from '../../tenancy/connections/decider.js';
import { hookDefaults } from '../../tenancy/hooks/decider.js';
import { organizationDefaults, type Organization } from '../../tenancy/organizations/decider.js';
import { statusOf } from '../../tenancy/secrets/secret.js';
import { claimsOf, rolesOf } from '../../users/assignments/decider.js';
import type { User } from '../../users/user/state.js';
import { isVouchedFor } from '../../users/user/vouching.js';
import { inOrder, sorted, unusual } from './canonical.js';
import { CompanyDescriber, type CompanyParts } from './describe-companies.js';
import { describeDirectories } from './describe-directories.js';
import type { KnownDirectory } from './directory-snapshot.js';

// A provisioning file, in an order that does not depend on when anything was made.

type Warn = (message: string) => void;

const bySlug = <Item extends { slug: string }>(items: Item[]): Item[] => inOrder(items, ({ slug }) => slug);
const labelsOf = ({ name, slug, description }: Definition): object => ({ name, slug, description });
const active = { status: 'active' };

function describeConnection(connection: Connection, applications: Application[], warn: Warn): object {
  const { slug, name } = connection;
  const roleMappings = connection.roleMappings.filter(({ application, role }) =>
    applications.some(
      (each) => each.slug === application && each.definitions.role.some((known) => known.slug === role),
    ),
  );
  if (roleMappings.length < connection.roleMappings.length)
    warn(`The connection ${slug} maps claims to roles that no longer exist. Those mappings are left out.`);
  if (connection.domains.length > 0)
    warn(
      `The domains of the connection ${slug} are left out, and so is "SSO only". Another server must prove them anew.`,
    );
  warn(
    connection.type === 'saml'
      ? `The connection ${slug} gets a key of its own on another server. Give its provider that server's metadata.`
      : `The connection ${slug} has no client_secret here. Add it before you apply the file to another server.`,
  );
  return unusual(
    {
      ...{ slug, name },
      ...fieldsOf(connectionProvider, connection),
      ...fieldsOf(connectionSettings, connection),
      profileMappings: sorted(connection.profileMappings),
      roleMappings: sorted(roleMappings),
      // Or applying the file would undo a later rotation.
      ...(connection.metadataUrl && { idpEntityId: null, idpSsoUrl: null, idpCertificates: [] }),
    },
    defaultsOf(connection.type),
  );
}

/** A file may name only the connections that exist. */
const withoutDeleted = (client: Client, connections: Connection[]): Client => ({
  ...client,
  connections: client.connections?.filter((slug) => connections.some((each) => each.slug === slug)) ?? null,
});

function describeClient(client: Client, now: string): object {
  const { clientName, clientId, clientType, status } = client;
  if (client.saml) {
    const saml = unusual(sorted(client.saml) as object, samlClientDefaults);
    const shared = fieldsOf(clientSettings.pick(sharedWithSaml), client);
    return unusual(
      { ...shared, clientId, clientType, status, saml },
      { ...active, connections: null, access: 'vouched' },
    );
  }
  const newest = client.secrets.findLast((secret) => statusOf(secret, now) === 'active');
  const secret = unusual({ label: newest?.label, expiresAt: newest?.expiresAt });
  return unusual(
    {
      ...{ clientName, clientId, clientType, status },
      ...fieldsOf(clientSettings, client),
      jwks: sorted(client.jwks),
      claimMappings: sorted(client.claimMappings),
      secret,
    },
    {
      ...active,
      connections: null,
      responseTypes: ['code'],
      access: 'vouched',
      subject: 'id',
      requirePkce: true,
      nonceReplacesPkce: client.requirePkce,
      requirePar: false,
      requireDpop: false,
      skipConsent: false,
    },
  );
}

function describeHooks({ slug, hooks }: Application, warn: Warn): object[] {
  return inOrder(hooks, ({ point }) => point).map((hook) => {
    warn(
      `The ${hook.point} hook of ${slug} has no secret here. Add it before you apply the file to another server.`,
    );
    return unusual({ point: hook.point, ...fieldsOf(hookSettings, hook) }, hookDefaults);
  });
}

function creatorRolesOf({ slug, companyCreatorRoles, definitions }: Application, warn: Warn): string[] {
  const known = companyCreatorRoles.filter((role) => definitions.role.some((each) => each.slug === role));
  if (known.length < companyCreatorRoles.length)
    warn(`${slug} gives the creators of companies roles that no longer exist. Those are left out.`);
  return known;
}

function describeApplication(application: Application, clients: Client[], now: string, warn: Warn): object {
  const { name, slug, publishableKey, status, definitions } = application;
  const moduleOf = ({ moduleId }: Definition<'permission'>): string | undefined =>
    definitions.module.find(({ id }) => id === moduleId)?.slug;
  return unusual(
    {
      ...{ name, slug, publishableKey, status },
      ...fieldsOf(applicationSettings, application),
      companyCreatorRoles: creatorRolesOf(application, warn),
      clients: inOrder(clients, ({ clientName }) => clientName).map((client) => describeClient(client, now)),
      modules: bySlug(definitions.module).map((module) =>
        unusual({ ...labelsOf(module), status: module.status }, active),
      ),
      permissions: bySlug(definitions.permission).map((permission) =>
        unusual({ ...labelsOf(permission), module: moduleOf(permission) }),
      ),
      roles: bySlug(definitions.role).map((role) => ({
        ...unusual(labelsOf(role)),
        permissions: slugsOf(permissionsOf(definitions, [role])),
      })),
      resources: bySlug(definitions.resource).map(({ slug, name, description, scopes }) =>
        unusual({ audience: slug, name, description, scopes }),
      ),
      claimDefinitions: bySlug(definitions.claim).map((claim) =>
        unusual(
          {
            ...labelsOf(claim),
            claimType: claim.claimType,
            ...fieldsOf(claimSettings, claim),
            validationRules: sorted(claim.validationRules),
          },
          definitionDefaults.claim,
        ),
      ),
      hooks: describeHooks(application, warn),
    },
    { ...applicationDefaults, ...active },
  );
}

/** A value that was set before its claim's rules were narrowed could not be set again. */
function settable(user: User, [claim, value]: [Definition<'claim'>, unknown], warn: Warn): boolean {
  try {
    checkClaimValue(claim, value);
    return true;
  } catch {
    warn(
      `The claim ${claim.slug} of ${user.email ?? user.externalId} is left out: its value breaks the claim's rules.`,
    );
    return false;
  }
}

function describeUser(user: User, applications: Application[], b2b: CompanyDescriber, warn: Warn): object {
  const { externalId, email, emailVerified, userType, status, profile } = user;
  return unusual(
    {
      ...{
        email,
        // Also where it is only the user's own id, by which a row of `mellon user export` then finds them.
        externalUserId: externalId,
        emailVerified,
        userType,
        status,
        vouched: isVouchedFor(user),
      },
      ...(sorted(profile) as object),
      roles: applications.flatMap((application) =>
        slugsOf(rolesOf(user, application)).map((role) => ({ app: application.slug, role })),
      ),
      ...b2b.ofUser(user),
      claims: applications.flatMap((application) =>
        inOrder(
          claimsOf(user, application).filter((each) => settable(user, each, warn)),
          ([{ slug }]) => slug,
        ).map(([{ slug }, value]) => ({
          app: application.slug,
          claim: slug,
          value: sorted(value),
        })),
      ),
    },
    { ...active, emailVerified: false, userType: 'person', vouched: true },
  );
}

export async function describeOrganization(
  organization: Organization,
  parts: {
    connections: Connection[];
    applications: Application[];
    clients: Client[];
    directories: KnownDirectory[];
    users: User[];
  } & CompanyParts,
  now: string,
  warn: Warn,
): Promise<object> {
  const { name, slug, status } = organization;
  const applications = bySlug(parts.applications);
  const b2b = new CompanyDescriber(parts, applications);
  const companies = new Set(parts.companies.map((company) => company.slug));
  const connections = parts.connections.filter(({ company }) => !company || companies.has(company));

  const clients = Map.groupBy(
    parts.clients.map((client) => withoutDeleted(client, connections)),
    ({ applicationId }) => applicationId,
  );
  const branding = unusual({
    companyName: organization.brandingCompanyName,
    primaryColor: organization.brandingPrimaryColor,
    logoUrl: organization.brandingLogoUrl,
    faviconUrl: organization.brandingFaviconUrl,
    customCss: organization.brandingCustomCss,
  });
  return unusual(
    {
      ...{ name, slug, status },
      ...fieldsOf(organizationSettings, organization),
      branding,
      connections: bySlug(connections).map((connection) =>
        describeConnection(connection, applications, warn),
      ),
      applications: await mapInTurns(applications, (application) =>
        describeApplication(application, clients.get(application.id) ?? [], now, warn),
      ),
      companies: await mapInTurns(bySlug(parts.companies), (company) => b2b.company(company)),
      directories: describeDirectories(parts.directories, parts.companies, warn),
      groups: await mapInTurns(b2b.groups(), (group) => b2b.group(group)),
      users: await mapInTurns(
        inOrder(parts.users, ({ email, externalId }) => email ?? externalId),
        (user) => describeUser(user, applications, b2b, warn),
      ),
    },
    { ...organizationDefaults, ...active },
  );
}
