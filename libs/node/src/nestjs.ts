import type { IncomingMessage, ServerResponse } from 'node:http';
import { Catch, createParamDecorator, Inject, Injectable, Module, SetMetadata } from '@nestjs/common';
import type {
  ArgumentsHost,
  CallHandler,
  CanActivate,
  CustomDecorator,
  DynamicModule,
  ExceptionFilter,
  ExecutionContext,
  NestInterceptor,
  NestModule,
} from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_INTERCEPTOR, HttpAdapterHost, Reflector } from '@nestjs/core';
import { AuthError } from './protect/auth-error.js';
import type { Caller } from './protect/caller.js';
import { Gate, type GuardOptions } from './protect/gate.js';
import type { Requirement, Rule } from './protect/requirement.js';
import { SecurityContext } from './protect/security-context.js';
import { Verifier } from './protect/verifier.js';

const opening = 'mellon:opening';
const demands = 'mellon:demands';
const callers = new WeakMap<object, Caller | undefined>();
const requestOf = (context: ExecutionContext): IncomingMessage => context.switchToHttp().getRequest();
// Fastify wraps Node's request.
const rawOf = (request: IncomingMessage & { raw?: IncomingMessage }): IncomingMessage =>
  request.raw ?? request;

export const AllowAnonymous = (): CustomDecorator => SetMetadata(opening, 'anonymous');
export const OptionalAuth = (): CustomDecorator => SetMetadata(opening, 'optional');

/** All that stand on a handler and on its controller must be met, but a handler can opt out of its controller's. */
export const Requires =
  (requirement: Requirement): ClassDecorator & MethodDecorator =>
  (target: object, _?: unknown, descriptor?: PropertyDescriptor): void => {
    const owner = (descriptor?.value as object | undefined) ?? target;
    const earlier = new Reflector().get<Requirement[] | undefined>(demands, owner as () => void) ?? [];
    SetMetadata(demands, [...earlier, requirement])(owner as () => void);
  };

export const CurrentCaller = createParamDecorator((_, context) => callers.get(requestOf(context)));

@Injectable()
class MellonGuard implements CanActivate {
  constructor(
    @Inject(Gate) private readonly gate: Gate,
    @Inject(Reflector) private readonly reflector: Reflector,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const requirements: Requirement[] = [];
    let open: Rule | undefined;
    for (const owner of [context.getHandler(), context.getClass()]) {
      requirements.push(...(this.reflector.get<Requirement[] | undefined>(demands, owner) ?? []));
      if (requirements.length === 0) open = this.reflector.get<Rule | undefined>(opening, owner);
      if (open) break;
    }
    // A message or a socket's event has no header to judge, so it passes only where that is allowed.
    if (context.getType() !== 'http') return open !== undefined;

    const request = requestOf(context);
    const caller = await this.gate.admit(
      rawOf(request),
      open ?? { online: requirements.some(({ online }) => online) },
      requirements,
      request,
    );
    callers.set(request, caller);
    return true;
  }
}

@Injectable()
class ContextInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler): ReturnType<CallHandler['handle']> {
    return SecurityContext.run(callers.get(requestOf(context)), () => next.handle());
  }
}

/** A filter of your own for `AuthError` takes its place. */
@Catch(AuthError)
class RefusalFilter implements ExceptionFilter {
  constructor(
    @Inject(HttpAdapterHost) private readonly host: HttpAdapterHost,
    @Inject(Gate) private readonly gate: Gate,
  ) {}

  catch(error: AuthError, context: ArgumentsHost): void {
    const { status, headers, body } = this.gate.explain(error, rawOf(context.switchToHttp().getRequest()));
    const response = context.switchToHttp().getResponse<unknown>();
    for (const [name, value] of Object.entries(headers))
      this.host.httpAdapter.setHeader(response, name, value);
    this.host.httpAdapter.reply(response, body, status);
  }
}

@Module({})
export class MellonModule implements NestModule {
  constructor(
    @Inject(HttpAdapterHost) private readonly host: HttpAdapterHost,
    @Inject(Gate) private readonly gate: Gate,
  ) {}

  /** The metadata has a fixed path, so it goes past the router, with its global prefix and versions. */
  configure(): void {
    const { metadata } = this.gate;
    if (metadata)
      this.host.httpAdapter.use((request: IncomingMessage, response: ServerResponse, next: () => void) => {
        if (!metadata.serve(request, response)) next();
      });
  }

  /** Demands a token of every HTTP handler, unless it says otherwise. */
  static forRoot(options: GuardOptions = {}): DynamicModule {
    return {
      module: MellonModule,
      global: true,
      providers: [
        { provide: Gate, useFactory: () => new Gate(options) },
        { provide: Verifier, useFactory: (gate: Gate) => gate.verifier, inject: [Gate] },
        { provide: APP_GUARD, useClass: MellonGuard },
        { provide: APP_INTERCEPTOR, useClass: ContextInterceptor },
        { provide: APP_FILTER, useClass: RefusalFilter },
      ],
      exports: [Verifier],
    };
  }
}
