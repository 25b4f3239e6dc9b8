import type { IncomingMessage } from 'node:http';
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
} from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_INTERCEPTOR, HttpAdapterHost, Reflector } from '@nestjs/core';
import { AuthError } from './protect/auth-error.js';
import type { Caller } from './protect/caller.js';
import { check, type Requirement, type Rule } from './protect/requirement.js';
import { SecurityContext } from './protect/security-context.js';
import { Verifier, type VerifierOptions } from './protect/verifier.js';

const opening = 'mellon:opening';
const demands = 'mellon:demands';
const callers = new WeakMap<object, Caller | undefined>();
const requestOf = (context: ExecutionContext): IncomingMessage => context.switchToHttp().getRequest();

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
    @Inject(Verifier) private readonly verifier: Verifier,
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
    const caller = await this.verifier.admit(
      request.headers.authorization,
      open ?? { online: requirements.some(({ online }) => online) },
    );
    if (caller) for (const each of requirements) check(caller, each);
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
  constructor(@Inject(HttpAdapterHost) private readonly host: HttpAdapterHost) {}

  catch({ status, headers, body }: AuthError, context: ArgumentsHost): void {
    const response = context.switchToHttp().getResponse<unknown>();
    for (const [name, value] of Object.entries(headers))
      this.host.httpAdapter.setHeader(response, name, value);
    this.host.httpAdapter.reply(response, body, status);
  }
}

@Module({})
export class MellonModule {
  /** Demands a token of every HTTP handler, unless it says otherwise. */
  static forRoot(options: VerifierOptions = {}): DynamicModule {
    return {
      module: MellonModule,
      global: true,
      providers: [
        { provide: Verifier, useFactory: () => new Verifier(options) },
        { provide: APP_GUARD, useClass: MellonGuard },
        { provide: APP_INTERCEPTOR, useClass: ContextInterceptor },
        { provide: APP_FILTER, useClass: RefusalFilter },
      ],
      exports: [Verifier],
    };
  }
}
