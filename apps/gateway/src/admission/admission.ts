import { routes, type CallContext, type Route } from '@mellon/contracts';
import { Load, LoadSettings, Metrics } from '@mellon/service';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Turns } from './turns.js';

// These cost about the same whoever calls them, so their times show how busy the server is.
const yardsticks = new Set([
  routes.finishSignIn.id,
  routes.finishLoginWithPasskey.id,
  routes.validateSession.id,
]);

const checkEveryMs = 10;

/** Every request that goes on to a service passes here, so that no tenant can take the server from the others. */
@Injectable()
export class Admission implements OnApplicationShutdown {
  readonly #turns: Turns;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly load: Load,
    settings: LoadSettings,
    metrics: Metrics,
  ) {
    const dropped = metrics.counter({
      name: 'mellon_requests_over_share_total',
      help: 'Requests of a tenant over its share that never got their turn.',
      labelNames: ['reason'],
    });
    this.#turns = new Turns(settings.MELLON_MAX_REQUESTS_IN_FLIGHT, (reason) => dropped.inc({ reason }));
  }

  run<Result>(
    { service, id = '' }: Pick<Route, 'service'> & { id?: string },
    context: CallContext,
    work: () => Promise<Result>,
  ): Promise<Result> {
    const result = this.#turns.take(
      context,
      () => this.load.carry(service, context, work),
      yardsticks.has(id) ? id : undefined,
    );
    if (this.#turns.waiting > 0) this.#timer ??= setInterval(() => this.#check(), checkEveryMs);
    return result;
  }

  onApplicationShutdown(): void {
    clearInterval(this.#timer);
  }

  #check(): void {
    this.#turns.admitWaiting();
    if (this.#turns.waiting > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }
}
