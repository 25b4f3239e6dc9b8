import type { ServerResponse } from 'node:http';
import { MellonError } from '@mellon/contracts';
import {
  Background,
  beginEventStream,
  Clock,
  eventFrame,
  heartbeatFrame,
  Metrics,
  ShortLivedStore,
} from '@mellon/service';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { existing } from '@mellon/event-store';
import { changesChannel, Sessions } from '../session/sessions.js';
import { isFinal, stateAt, type CrossDeviceSession } from '../session/state.js';

/** What a client is told of a session. A refusal ends the stream. */
export type View = (session: CrossDeviceSession) => Promise<object>;

interface Watcher {
  id: string;
  view: View;
  response: ServerResponse;
  expiresAt: string;
  lastFrame: string;
  /** Updates queue behind each other, so that an older state never follows a newer one. */
  updating: Promise<void>;
}

const tickMs = 1000;
const heartbeatMs = 15_000;
const limits = { session: 10, replica: 20_000 };

/** This replica's open status streams. They cost the database nothing while they wait: Redis says when to look. */
@Injectable()
export class Watchers implements OnModuleInit, OnModuleDestroy {
  readonly #bySession = new Map<string, Set<Watcher>>();
  #count = 0;
  #lastHeartbeat = 0;
  #mayHaveMissedChanges = false;
  #closing = false;

  constructor(
    private readonly sessions: Sessions,
    private readonly store: ShortLivedStore,
    private readonly background: Background,
    private readonly clock: Clock,
    private readonly metrics: Metrics,
  ) {}

  async onModuleInit(): Promise<void> {
    await this.store.listen(changesChannel, {
      onMessage: (id) => this.#bySession.get(id)?.forEach((watcher) => void this.#update(watcher)),
      onGap: () => (this.#mayHaveMissedChanges = true),
    });
    this.#lastHeartbeat = this.clock.now().getTime();
    this.metrics.gauge(
      { name: 'mellon_open_streams', help: 'Status streams that clients hold open.', labelNames: [] },
      () => Promise.resolve([{ labels: {}, value: this.#count }]),
    );
    this.background.repeat('stream upkeep', tickMs, () => this.#upkeep());
  }

  onModuleDestroy(): void {
    this.#closing = true;
    for (const { response } of this.#all()) response.end();
  }

  /** Sends the current state, then every change, and closes at the end. The caller has checked the right to see it. */
  async watch(session: CrossDeviceSession, view: View, reply: FastifyReply): Promise<void> {
    // Before the stream begins, a refusal is still an ordinary answer with its status.
    const first = await view(session);
    const { id, expiresAt } = session;
    const others = this.#bySession.get(id) ?? new Set();
    if (others.size >= limits.session || this.#count >= limits.replica || this.#closing) {
      throw new MellonError('rate_limit_exceeded', 'Too many streams are open. Poll instead.', {
        retryAfterSeconds: 3,
      });
    }

    const response = beginEventStream(reply);
    const watcher: Watcher = { id, view, response, expiresAt, lastFrame: '', updating: Promise.resolve() };
    this.#send(watcher, first);
    if (response.destroyed) return;

    this.#bySession.set(id, others.add(watcher));
    this.#count++;
    response.on('close', () => {
      this.#count--;
      others.delete(watcher);
      if (others.size === 0) this.#bySession.delete(id);
    });
    // The session may have changed after the caller read it and before this watcher was registered.
    await this.#update(watcher);
  }

  #update(watcher: Watcher): Promise<void> {
    return (watcher.updating = watcher.updating.then(async () => {
      if (watcher.response.writableEnded) return;
      try {
        const session = existing(await this.sessions.find(watcher.id));
        this.#send(watcher, await watcher.view(session));
        watcher.expiresAt = session.expiresAt;
        // An approval that could not be collected just now is left to polling, which tries again.
        const state = stateAt(session, this.clock.timestamp());
        if (isFinal(state) || (state === 'approved' && session.method === 'qr')) watcher.response.end();
      } catch (error) {
        const { code, message } = MellonError.from(error);
        this.#send(watcher, { error: { code, message } });
        watcher.response.end();
      }
    }));
  }

  #send(watcher: Watcher, data: object): void {
    const frame = eventFrame(data);
    if (frame !== watcher.lastFrame && !watcher.response.writableEnded) watcher.response.write(frame);
    watcher.lastFrame = frame;
  }

  async #upkeep(): Promise<void> {
    const now = this.clock.now();
    const heartbeatDue = now.getTime() - this.#lastHeartbeat >= heartbeatMs;
    const recheck = this.#mayHaveMissedChanges;
    if (!heartbeatDue && !recheck) return;

    this.#mayHaveMissedChanges = false;
    this.#lastHeartbeat = now.getTime();
    const watchers = this.#all();
    for (const { response } of watchers) if (!response.writableEnded) response.write(heartbeatFrame);
    // Update one at a time, so that thousands of watchers do not take the whole pool. A watcher that is still open
    // after its expiry has missed the broadcast.
    const timestamp = now.toISOString();
    for (const watcher of watchers)
      if (recheck || watcher.expiresAt <= timestamp) await this.#update(watcher);
  }

  #all(): Watcher[] {
    return [...this.#bySession.values()].flatMap((watchers) => [...watchers]);
  }
}
