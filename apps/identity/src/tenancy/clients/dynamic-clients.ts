import { randomUUIDv7 } from 'node:crypto';
import {
  MellonError,
  systemContext,
  type CallContext,
  type ClientSettings,
  type DynamicClientSettings,
} from '@mellon/contracts';
import {
  change,
  Database,
  Erasure,
  existing,
  newStream,
  takeTurn,
  tryTurn,
  type Sql,
} from '@mellon/event-store';
import { addSeconds, Background, seconds } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { act } from '../../kernel/audit/acts.js';
import { ServerConfig } from '../../kernel/config/server-config.js';
import { UnitOfWork, type Transaction } from '../../kernel/unit-of-work.js';
import { generateClientId, generateKey } from '../secrets/generate.js';
import { createClient, issueClientSecret, needsSecret, updateClient, type Client } from './decider.js';
import { clientStream } from './stream.js';

/** The application that takes an organization's dynamic clients. */
export interface Host extends Pick<
  DynamicClientSettings,
  'dynamicRegistrationEnabled' | 'clientMetadataDocumentsEnabled' | 'dynamicClientLimit'
> {
  applicationId: string;
  organizationId: string;
}

/** All that a dynamic client may choose. */
export type SelfDescribed = Pick<Client, 'clientType'> &
  Pick<
    ClientSettings,
    | 'clientName'
    | 'applicationType'
    | 'redirectUris'
    | 'grantTypes'
    | 'tokenEndpointAuthMethod'
    | 'jwks'
    | 'jwksUri'
  >;

type Named = Pick<Client, 'id' | 'organizationId' | 'applicationId' | 'clientId'>;

const unusedSeconds = 90 * seconds.day;
// Long enough for a user to sign in and agree.
const graceSeconds = 10 * seconds.minute;
const batchSize = 100;

const host = `
  select id as "applicationId", organization_id as "organizationId", dynamic_client_limit as "dynamicClientLimit",
    dynamic_registration_enabled as "dynamicRegistrationEnabled", client_metadata_documents_enabled as "clientMetadataDocumentsEnabled"
  from identity.applications
  where organization_id = $1 and (dynamic_registration_enabled or client_metadata_documents_enabled) and status = 'active'`;

const named = `select id, organization_id as "organizationId", application_id as "applicationId", client_id as "clientId" from identity.clients c`;

// A document's client that an administrator has switched off must stay, or its next request would bring it back.
const mayGo = `c.registered_by <> 'administrator' and (c.status = 'active' or c.registered_by = 'registration')`;

const count = `select count(*)::int from identity.clients c where application_id = $1 and ${mayGo}`;

const oldestNeverUsed = `${named}
  where application_id = $1 and ${mayGo} and created_at < $2 and not exists (select from identity.consents where client = c.id)
  order by created_at limit 1`;

const unused = `${named}
  where ${mayGo} and created_at < $1 and not exists (select from identity.consents where client = c.id and given_at > $2)
  limit ${batchSize}`;

const ofDocument = `${named} where organization_id = $1 and client_id = $2`;

const administered = `${ofDocument} and registered_by = 'administrator'`;

/** Clients that a stranger can make. Their number has a cap, and those that no user agrees to are deleted. */
@Injectable()
export class DynamicClients implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly unitOfWork: UnitOfWork,
    private readonly erasure: Erasure,
    private readonly config: ServerConfig,
    private readonly background: Background,
  ) {}

  onModuleInit(): void {
    this.background.repeat('dynamic client expiry', seconds.minute * 1000, () => this.#expireSome());
  }

  async hostIn(organizationId: string): Promise<Host | undefined> {
    return (await this.database.query<Host>(host, [organizationId]))[0];
  }

  /** An administrator's client can have a URL as its id too. No document speaks for it, whatever its status. */
  async isAdministered(organizationId: string, clientId: string, sql: Sql = this.database): Promise<boolean> {
    return (await sql.query<Named>(administered, [organizationId, clientId])).length > 0;
  }

  async register(
    at: Host,
    described: SelfDescribed,
    context: CallContext,
  ): Promise<Client & { secret?: string }> {
    const key = needsSecret(described) ? generateKey('client-secret') : undefined;
    const { applicationId, organizationId } = at;
    const created = createClient({
      ...described,
      applicationId,
      organizationId,
      clientId: generateClientId(),
      registeredBy: 'registration',
    });
    return this.unitOfWork.run(context, async (transaction) => {
      await takeTurn(transaction.sql, `dynamic clients of ${organizationId}`);
      await this.#makeRoom(at, transaction);
      const { now } = transaction;
      const secret = key
        ? issueClientSecret({ ...described, status: 'active', secrets: [] }, { id: key.id }, now)
        : [];
      const client = change(newStream(clientStream, randomUUIDv7()), [...created, ...secret], now);
      await transaction.commit([client], key && [key.digestRow]);
      return { ...client.state, secret: key?.plaintext };
    });
  }

  /** Makes the client that a metadata document describes, or brings it up to date. */
  follow(at: Host, clientId: string, described: SelfDescribed, context: CallContext): Promise<void> {
    const { applicationId, organizationId } = at;
    const created = createClient({
      ...described,
      applicationId,
      organizationId,
      clientId,
      registeredBy: 'metadata_document',
    });
    return this.unitOfWork.run(context, async (transaction) => {
      await takeTurn(transaction.sql, `dynamic clients of ${organizationId}`);
      const [known] = await transaction.sql.query<Named>(ofDocument, [organizationId, clientId]);
      if (known && (await this.isAdministered(organizationId, clientId, transaction.sql))) return;
      const current =
        known &&
        (await transaction.decide(clientStream, known.id, (client) =>
          client.status === 'active' ? updateClient(client, described) : [],
        ));
      // The application that takes dynamic clients may be another by now.
      if (current && (current.state.status !== 'active' || current.state.applicationId === applicationId))
        return transaction.commit([current]);

      if (known) await this.#delete([known], transaction);
      await this.#makeRoom(at, transaction);
      await transaction.commit([change(newStream(clientStream, randomUUIDv7()), created, transaction.now)]);
    });
  }

  /** At the cap, a client that nobody has used gives way, so that a flood of those keeps no real one out for long. */
  async #makeRoom({ applicationId, dynamicClientLimit }: Host, transaction: Transaction): Promise<void> {
    const { sql, now } = transaction;
    const [found] = await sql.query<{ count: number }>(count, [applicationId]);
    if (existing(found).count < dynamicClientLimit) return;
    const spare = await sql.query<Named>(oldestNeverUsed, [applicationId, addSeconds(now, -graceSeconds)]);
    if (spare.length === 0)
      throw new MellonError(
        'rate_limit_exceeded',
        `The application has its ${dynamicClientLimit} dynamic clients.`,
        {
          hint: 'Its administrator can raise dynamicClientLimit.',
          retryAfterSeconds: graceSeconds,
        },
      );
    await this.#delete(spare, transaction);
  }

  async #expireSome(): Promise<'more' | 'done'> {
    const { refresh_token_ttl, access_token_ttl } = await this.config.recent();
    const idleSeconds = Math.max(unusedSeconds, refresh_token_ttl + access_token_ttl);
    return this.unitOfWork.run(systemContext(), async (transaction) => {
      const { sql, now } = transaction;
      if (!(await tryTurn(sql, 'dynamic client expiry'))) return 'done';
      const due = await sql.query<Named>(unused, [
        addSeconds(now, -seconds.day),
        addSeconds(now, -idleSeconds),
      ]);
      if (due.length > 0) await this.#delete(due, transaction);
      return due.length === batchSize ? 'more' : 'done';
    });
  }

  async #delete(clients: Named[], transaction: Transaction): Promise<void> {
    const ids = clients.map(({ id }) => id);
    await this.erasure.ofStreams(ids, transaction.sql);
    await transaction.sql.query('delete from identity.consents where client = any ($1)', [ids]);
    await transaction.commit(
      clients.map(({ organizationId: tenant_id, applicationId: application_id, clientId: client_id }) =>
        act({ type: 'client.expired', data: { tenant_id, application_id, client_id } }, transaction.now),
      ),
    );
  }
}
