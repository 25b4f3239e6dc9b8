import { randomUUIDv7 } from 'node:crypto';
import {
  fromBrowser,
  hookDenied,
  hookFailed,
  longestHookWaitMs,
  MellonError,
  type CallContext,
  type HookAnswer,
  type HookPoint,
  type HookRequest,
} from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { Acts } from '../../kernel/audit/acts.js';
import { hookAt, type Hook } from '../../tenancy/applications/hook-state.js';
import { HookCaller, type Called } from '../../tenancy/hooks/caller.js';
import { readSurroundings, requestFor, type Question, type Surroundings } from './question.js';

/** Makes sense of an answer. If it refuses that, the hook has failed. */
export type Accept<Point extends HookPoint, Value> = (
  answer: HookAnswer<Point>,
  found: Surroundings,
) => Value | Promise<Value>;

// A sign-up asks up to three hooks in one request, and they share its time.
const deadlines = new WeakMap<object, number>();

function timeLeftIn(context: CallContext): number {
  // The context is copied on its way, and each copy has its request's own function.
  const request = context.hasGone ?? context;
  if (!deadlines.has(request)) deadlines.set(request, performance.now() + longestHookWaitMs);
  return (deadlines.get(request) ?? 0) - performance.now();
}

/** A session token has its custom claims under the application's namespace, so that name is Mellon's own too. */
export const acceptClaims: Accept<'token', HookAnswer<'token'>> = (answer, { claimsNamespace }) => {
  if (Object.hasOwn(answer.claims ?? {}, claimsNamespace))
    throw MellonError.invalid([{ path: `claims.${claimsNamespace}`, message: 'is reserved' }]);
  return answer;
};

/** Asks an application's hooks. Its caller must hold no lock or transaction, and must recheck afterwards. */
@Injectable()
export class Hooks {
  constructor(
    private readonly database: Database,
    private readonly caller: HookCaller,
    private readonly acts: Acts,
    private readonly clock: Clock,
  ) {}

  /** Resolves to nothing if there is no hook, or if it has failed and may. It throws a denial, and any other failure. */
  async ask<Point extends HookPoint, Value>(
    point: Point,
    question: Question,
    context: CallContext,
    accept: Accept<Point, Value>,
  ): Promise<Value | undefined> {
    const hook = hookAt(question.hooks, point);
    if (!hook) return undefined;

    const { call, denial, value, request, found } = await this.call(
      { ...hook, point },
      question,
      context,
      accept,
    );
    if (denial !== undefined) {
      await this.#recordDenial(hook, request, fromBrowser(context, found));
      throw hookDenied(denial);
    }
    // A caller who has given up would never get what is committed now.
    if ((call.outcome === 'failed' && hook.onFailure === 'deny') || context.hasGone?.())
      throw hookFailed(point);
    return value;
  }

  /** Makes the call, and acts on nothing. */
  async call<Point extends HookPoint, Value>(
    hook: Hook & { point: Point },
    question: Question & { isTest?: true },
    context: CallContext,
    accept: Accept<Point, Value>,
  ): Promise<Called<Value> & { request: HookRequest; found: Surroundings }> {
    const found = await readSurroundings(this.database, question);
    const head = {
      id: randomUUIDv7(),
      point: hook.point,
      timestamp: this.clock.timestamp(),
      test: question.isTest ?? false,
    };
    const request = requestFor<Point>(head, question, found, context);
    // The user has been deleted since they were proved, and a hook may count on having one.
    if (question.userId && !request.user) throw new MellonError('user_inactive', 'The user is not active.');
    const waitMs = Math.min(hook.timeoutMs, timeLeftIn(context));
    const called = await this.caller.call(
      { hook, request, waitMs, accept: (answer) => accept(answer, found) },
      context,
    );
    return { ...called, request, found };
  }

  #recordDenial(
    hook: Hook,
    { id, organization, application, user, client }: HookRequest,
    context: CallContext,
  ): Promise<void> {
    const data = {
      ...{ tenant_id: organization.id, application_id: application.id, client_id: client?.id },
      ...{ hook_id: hook.id, point: hook.point, call_id: id, user_id: user?.exists ? user.id : undefined },
    };
    return this.acts.record({ type: 'hook.denied', data }, context);
  }
}
