import { randomBytes, randomUUIDv7 } from 'node:crypto';
import { MellonError, type CallContext } from '@mellon/contracts';
import {
  afterCommit,
  change,
  Database,
  EventStore,
  newStream,
  retryOnConflict,
  takeTurn,
  type Sql,
} from '@mellon/event-store';
import { AddressGuard, addSeconds, Clock, Keyring } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { DeliveryLog } from '../deliveries/log.js';
import { DeliveryQueue } from '../deliveries/queue.js';
import { createEndpoint, owned, updateEndpoint, type Endpoint } from './decider.js';
import type { EndpointEvent, EndpointFacts, EndpointSettings } from './events.js';
import { endpointStream } from './stream.js';
import { EndpointRow, EndpointSecretRow } from './tables.js';

export type Owner = Pick<EndpointFacts, 'organizationId' | 'applicationId'>;

/** The endpoint that a request names, and the application that the caller acts for. */
export interface Named {
  endpointId: string;
  applicationId: string;
}

const mostSecretsAtOnce = 5;

@Injectable()
export class Endpoints {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly deliveries: DeliveryLog,
    private readonly queue: DeliveryQueue,
    private readonly keyring: Keyring,
    private readonly guard: AddressGuard,
    private readonly clock: Clock,
  ) {}

  async create(facts: EndpointFacts, context: CallContext): Promise<Endpoint & { secret: string }> {
    this.guard.checkUrl(facts.url);
    const id = randomUUIDv7();
    return this.database.transaction(async (sql) => {
      await takeTurn(sql, `endpoints of ${facts.applicationId}`);
      const others = await sql.query(
        'select id from notifier.endpoints where organization_id = $1 and application_id = $2',
        [facts.organizationId, facts.applicationId],
      );
      const created = change(
        newStream(endpointStream, id),
        createEndpoint(facts, others.length),
        this.clock.timestamp(),
      );
      await this.store.append([created], context, { within: sql });
      return { ...created.state, secret: await this.#addSecret(id, sql) };
    });
  }

  async list({ organizationId, applicationId }: Owner): Promise<Omit<Endpoint, 'deleted'>[]> {
    const found = await this.database.read(EndpointRow, (rows) =>
      rows.find({ where: { organizationId, applicationId }, order: { id: 'ASC' } }),
    );
    return found.map((row) => Object.assign({}, row, { createdAt: row.createdAt.toISOString() }));
  }

  async get({ endpointId, applicationId }: Named): Promise<Endpoint> {
    return owned((await this.store.load(endpointStream, endpointId)).state, applicationId);
  }

  update(named: Named, wanted: Partial<EndpointSettings>, context: CallContext): Promise<Endpoint> {
    if (wanted.url) this.guard.checkUrl(wanted.url);
    return this.#change(
      named,
      (endpoint) => updateEndpoint(endpoint, wanted),
      context,
      async (sql, before, after) => {
        // A new URL, or one that its owner has resumed, starts with a clean record.
        if (before.url !== after.url || before.status !== after.status)
          await sql.query('delete from notifier.failing_endpoints where endpoint_id = $1', [after.id]);
        afterCommit(sql, this.queue.ring);
        return after;
      },
    );
  }

  async delete(named: Named, context: CallContext): Promise<void> {
    await this.#change(
      named,
      () => [{ type: 'endpoint.deleted', data: {} }],
      context,
      async (sql, { id }) => {
        await sql.query('delete from notifier.endpoint_secrets where endpoint_id = $1', [id]);
        await sql.query('delete from notifier.failing_endpoints where endpoint_id = $1', [id]);
      },
    );
    await this.deliveries.forgetAll(named.endpointId);
  }

  /** A running overlap continues, so that repeating the request does not expire the secret that is still in use. */
  rotateSecret(
    named: Named,
    overlapSeconds: number,
    context: CallContext,
  ): Promise<{ secret: string; previousSecretExpiresAt: string }> {
    return this.#change(
      named,
      () => [{ type: 'endpoint.secret_rotated', data: {} }],
      context,
      async (sql, { id }) => {
        const now = this.clock.now();
        const expiresAt = addSeconds(now, overlapSeconds);
        await sql.query(
          'update notifier.endpoint_secrets set expires_at = least(expires_at, $2) where endpoint_id = $1',
          [id, expiresAt],
        );
        await sql.query('delete from notifier.endpoint_secrets where endpoint_id = $1 and expires_at <= $2', [
          id,
          now,
        ]);
        const overlapping = await sql.query('select from notifier.endpoint_secrets where endpoint_id = $1', [
          id,
        ]);
        if (overlapping.length >= mostSecretsAtOnce) {
          throw new MellonError(
            'limit_reached',
            `${mostSecretsAtOnce} secrets overlap already. Wait, or rotate with no overlap.`,
          );
        }
        return { secret: await this.#addSecret(id, sql), previousSecretExpiresAt: expiresAt.toISOString() };
      },
    );
  }

  /** Resolves to how many there are. A secret's text never changes, so this cannot undo a rotation. */
  async reencryptSecrets(): Promise<number> {
    const secrets = await this.database.read(EndpointSecretRow, (rows) => rows.find());
    for (const { id, sealedSecret } of secrets) {
      const sealedAnew = await this.keyring.seal(await this.keyring.open(sealedSecret));
      await this.database.query('update notifier.endpoint_secrets set sealed_secret = $2 where id = $1', [
        id,
        sealedAnew,
      ]);
    }
    return secrets.length;
  }

  /** The event comes first in the transaction, so that its version orders the changes to primary data too. */
  #change<Result>(
    { endpointId, applicationId }: Named,
    decide: (endpoint: Endpoint) => EndpointEvent[],
    context: CallContext,
    then: (sql: Sql, before: Endpoint, after: Endpoint) => Promise<Result>,
  ): Promise<Result> {
    return retryOnConflict(() =>
      this.database.transaction(async (sql) => {
        const stream = await this.store.load(endpointStream, endpointId, sql);
        const before = owned(stream.state, applicationId);
        const changed = change(stream, decide(before), this.clock.timestamp());
        await this.store.append([changed], context, { within: sql });
        return then(sql, before, changed.state);
      }),
    );
  }

  async #addSecret(endpointId: string, sql: Sql): Promise<string> {
    const secret = `whsec_${randomBytes(32).toString('base64')}`;
    const sealedSecret = await this.keyring.seal(secret);
    await this.database
      .table(EndpointSecretRow)
      .insert(sql, [{ id: randomUUIDv7(), endpointId, sealedSecret, expiresAt: null }]);
    return secret;
  }
}
