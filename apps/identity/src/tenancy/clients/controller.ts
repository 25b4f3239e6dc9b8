import { randomUUIDv7 } from 'node:crypto';
import {
  checkPermissions,
  MellonError,
  routes,
  type AdminContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Database, EventStore, existing, type Row } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { checkUnchanged } from '../../kernel/admin-api/if-match.js';
import { checkRegistered } from '../applications/audiences.js';
import { checkNotMellons } from '../applications/decider.js';
import { ApplicationDirectory } from '../applications/directory.js';
import { Connections } from '../connections/connections.js';
import { OrganizationDirectory } from '../organizations/directory.js';
import type { OrganizationRow } from '../organizations/tables.js';
import { newClientSecret } from '../secrets/client-secrets.js';
import { generateClientId } from '../secrets/generate.js';
import { presentSecret } from '../secrets/secret.js';
import { checkUnambiguous } from './client-ids.js';
import {
  changeClientStatus,
  checkAdministered,
  checkTakesSecret,
  createClient,
  issueClientSecret,
  needsSecret,
  revokeClientSecret,
  updateClient,
  type Client,
  type ClientEvent,
} from './decider.js';
import { ClientDirectory, presentClient } from './directory.js';
import { clientStream } from './stream.js';

@Controller()
export class ClientsController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly clients: ClientDirectory,
    private readonly applications: ApplicationDirectory,
    private readonly organizations: OrganizationDirectory,
    private readonly connections: Connections,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.createClient)
  async create(
    { secretLabel: label, clientSecret, ...input }: Input<'createClient'>,
    context: AdminContext,
  ): Output<'createClient'> {
    const { applicationId, organizationId, organization } = await this.#ownersOfNew(input, context);
    if (!input.redirectUris?.length && (input.grantTypes?.includes('authorization_code') ?? true))
      throw MellonError.invalid([
        { path: 'redirectUris', message: 'is required for the authorization_code grant' },
      ]);

    await checkRegistered(this.database, organizationId, { path: 'resources', wanted: input.resources });
    await this.connections.checkListed(organizationId, input.connections);

    const { clientType, clientId = generateClientId() } = input;
    await checkUnambiguous(this.database, organizationId, clientId);
    if (clientSecret) checkTakesSecret(input, 'clientSecret');
    const key = needsSecret(input) ? newClientSecret(clientSecret) : undefined;
    const client = await this.store.execute(
      clientStream,
      randomUUIDv7(),
      context,
      (_, now) => [
        ...createClient({ ...input, organizationId, applicationId, clientId }),
        ...(key
          ? issueClientSecret({ clientType, status: 'active', secrets: [] }, { id: key.id, label }, now)
          : []),
      ],
      { primaryRows: key && [key.digestRow] },
    );
    const secret = key
      ? { ...presentSecret(existing(client.secrets[0]), client.createdAt), plaintext: key.plaintext ?? '' }
      : null;
    return {
      data: { client: presentClient(client, organization), secret },
      warning: key?.plaintext && 'The secret is shown only this once.',
    };
  }

  @Handles(routes.createSamlClient)
  async createSaml(
    { clientId = generateClientId(), ...input }: Input<'createSamlClient'>,
    context: AdminContext,
  ): Output<'createSamlClient'> {
    const { organization, ...owners } = await this.#ownersOfNew(input, context);
    await this.connections.checkListed(organization.id, input.connections);
    const client = await this.store.execute(clientStream, randomUUIDv7(), context, () =>
      createClient({ ...input, ...owners, clientId, clientType: 'public' }),
    );
    return { data: presentClient(client, organization) };
  }

  @Handles(routes.listClients)
  async list(query: Input<'listClients'>, { principal }: AdminContext): Output<'listClients'> {
    return this.clients.list(query, await this.applications.scope(query, principal));
  }

  @Handles(routes.getClient)
  async get({ id }: Input<'getClient'>, { principal }: AdminContext): Output<'getClient'> {
    const client = await this.clients.get(id, principal);
    return { data: presentClient(client, await this.organizations.get(client.organizationId, principal)) };
  }

  @Handles(routes.updateClient)
  async update(
    { id, ifMatch, ...wanted }: Input<'updateClient'>,
    context: AdminContext,
  ): Output<'updateClient'> {
    const { organizationId, resources: before, connections } = await this.clients.get(id, context.principal);
    const organization = await this.organizations.get(organizationId, context.principal);
    await checkRegistered(this.database, organizationId, {
      path: 'resources',
      wanted: wanted.resources,
      before,
    });
    await this.connections.checkListed(organizationId, wanted.connections, connections);
    const updated = await this.#change(id, context, (client) => {
      checkUnchanged(ifMatch, presentClient(client, organization));
      checkAdministered(client);
      // It changes who the application takes each user for.
      if (wanted.subject && wanted.subject !== client.subject)
        checkPermissions(context.principal, ['user:update']);
      return updateClient(client, wanted);
    });
    return { data: presentClient(updated, organization) };
  }

  @Handles(routes.switchClient)
  async switch({ id, action }: Input<'switchClient'>, context: AdminContext): Output<'switchClient'> {
    await this.#change(id, context, (client) => changeClientStatus(client, action));
    return {};
  }

  @Handles(routes.revokeClient)
  async revoke({ id }: Input<'revokeClient'>, context: AdminContext): Output<'revokeClient'> {
    await this.#change(id, context, (client) => changeClientStatus(client, 'revoke'));
    return {};
  }

  @Handles(routes.listClientSecrets)
  async listSecrets(
    { id }: Input<'listClientSecrets'>,
    { principal }: AdminContext,
  ): Output<'listClientSecrets'> {
    const { state } = await this.store.load(clientStream, (await this.clients.get(id, principal)).id);
    return { data: existing(state).secrets.map((secret) => presentSecret(secret, this.clock.timestamp())) };
  }

  @Handles(routes.issueClientSecret)
  async issueSecret(
    { id, clientSecret, ...options }: Input<'issueClientSecret'>,
    context: AdminContext,
  ): Output<'issueClientSecret'> {
    const key = newClientSecret(clientSecret);
    const { secrets } = await this.#change(
      id,
      context,
      (client, now) => issueClientSecret(client, { ...options, id: key.id }, now),
      [key.digestRow],
    );
    return {
      data: {
        ...presentSecret(existing(secrets.at(-1)), this.clock.timestamp()),
        plaintext: key.plaintext ?? '',
      },
    };
  }

  @Handles(routes.revokeClientSecret)
  async revokeSecret(
    { id, secretId }: Input<'revokeClientSecret'>,
    context: AdminContext,
  ): Output<'revokeClientSecret'> {
    await this.#change(id, context, (client) => revokeClientSecret(client, secretId));
    return {};
  }

  async #ownersOfNew(
    named: { organizationId?: string; applicationId: string },
    { principal }: AdminContext,
  ): Promise<{ applicationId: string; organizationId: string; organization: OrganizationRow }> {
    const confinedTo = await this.organizations.narrow(named.organizationId, principal);
    const application = await this.applications.get(named.applicationId, { confinedTo });
    checkNotMellons(application);
    const { id: applicationId, organizationId, status } = application;
    const organization = await this.organizations.get(organizationId, principal);
    if (status !== 'active' || organization.status !== 'active')
      throw new MellonError(
        'invalid_transition',
        'A client needs an organization and an application that are active.',
      );
    return { applicationId, organizationId, organization };
  }

  async #change(
    reference: string,
    context: AdminContext,
    decide: (client: Client, now: string) => ClientEvent[],
    primaryRows?: Row[],
  ): Promise<Client> {
    const { id } = await this.clients.get(reference, context.principal);
    return this.store.execute(clientStream, id, context, (state, now) => decide(existing(state), now), {
      primaryRows,
    });
  }
}
