import {
  isRefusal,
  type CallContext,
  type HookAnswer,
  type HookCall,
  type HookPoint,
  type HookRequest,
} from '@mellon/contracts';
import { Bulkheads, Metrics, OutgoingRequests, type Fetched } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { Hook } from '../applications/hook-state.js';
import { HookCallLog } from './call-log.js';
import { printable, readReply, wrongAnswer } from './reply.js';
import { HookSecrets } from './secrets.js';

export interface Called<Value> {
  call: HookCall;
  denial?: string;
  value?: Value;
}

interface Calling<Point extends HookPoint, Value> {
  hook: Hook;
  request: HookRequest & { point: Point };
  waitMs: number;
  /** Makes sense of the answer. If it refuses that, the call has failed. */
  accept: (answer: HookAnswer<Point>) => Value | Promise<Value>;
}

const mostBytes = 16_384;

// Far below the requests that a replica takes at once.
const mostAtOnce = { application: 64, organization: 128 };

/** Makes one signed call, and logs and counts it. */
@Injectable()
export class HookCaller {
  readonly #bulkheads = new Bulkheads();
  readonly #durations: ReturnType<Metrics['durations']>;

  constructor(
    private readonly outgoing: OutgoingRequests,
    private readonly secrets: HookSecrets,
    private readonly log: HookCallLog,
    metrics: Metrics,
  ) {
    this.#durations = metrics.durations({
      name: 'mellon_hook_call_duration_seconds',
      help: "Calls to applications' hooks.",
      labelNames: ['point', 'outcome'],
    });
  }

  async call<Point extends HookPoint, Value>(
    calling: Calling<Point, Value>,
    { requestId }: CallContext,
  ): Promise<Called<Value>> {
    const { hook, request, accept } = calling;
    const { id, point, user, test, timestamp: createdAt } = request;
    const startedAt = performance.now();
    let fetched: Fetched | undefined;
    let result: Omit<Called<Value>, 'call'> & { outcome: HookCall['outcome']; problem?: string };
    try {
      const reply = readReply(point, (fetched = await this.#post(calling)));
      result =
        'denial' in reply
          ? { outcome: 'denied', ...reply }
          : { outcome: 'answered', value: await accept(reply.answer) };
    } catch (error) {
      if (!isRefusal(error)) throw error;
      result = { outcome: 'failed', problem: error.message };
    }

    const { outcome, problem, ...meaning } = result;
    const elapsedMs = performance.now() - startedAt;
    // A handler's error page, or its message, may repeat the password that it was sent.
    const isShown = point !== 'password' || outcome === 'answered';
    const call = {
      ...{ id, outcome, test, requestId, createdAt },
      userId: user?.id ?? null,
      durationMs: Math.round(elapsedMs),
      status: fetched?.status ?? null,
      answer: fetched && isShown ? printable(fetched.body, 2048) : null,
      problem: problem === undefined ? null : printable(problem, 500),
    };
    this.log.add({
      ...call,
      hookId: hook.id,
      applicationId: request.application.id,
      userExisted: !test && user?.exists === true,
    });
    if (!test) this.#durations.observe({ point, outcome }, elapsedMs / 1000);
    return { call, ...meaning };
  }

  async #post({
    hook,
    request,
    waitMs,
  }: Pick<Calling<HookPoint, unknown>, 'hook' | 'request' | 'waitMs'>): Promise<Fetched> {
    const body = JSON.stringify(request);
    const headers = { 'content-type': 'application/json', ...(await this.secrets.sign(hook, request, body)) };
    const limits = {
      [request.application.id]: mostAtOnce.application,
      [request.organization.id]: mostAtOnce.organization,
    };
    if (!this.#bulkheads.hasRoom(limits))
      throw wrongAnswer('It was not called, since too many calls were waiting for an answer.');
    if (waitMs <= 0) throw wrongAnswer('It was not called, since the hooks before it had used up the time.');

    const late = new AbortController();
    const timer = setTimeout(() => late.abort(), waitMs);
    const { signal } = late;
    try {
      return await this.#bulkheads.carry(
        limits,
        this.outgoing.send(hook.url, { method: 'POST', headers, body, signal, mostBytes }),
        signal,
      );
    } catch (error) {
      const { message, code = '' } = error as NodeJS.ErrnoException;
      throw wrongAnswer(
        signal.aborted
          ? `No answer came within ${Math.round(waitMs)} ms.`
          : `The request failed. ${message || code}`,
      );
    } finally {
      clearTimeout(timer);
    }
  }
}
