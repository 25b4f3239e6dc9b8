import { randomUUIDv7 } from 'node:crypto';
import { routes, type AdminContext, type HookPoint, type Input, type Output } from '@mellon/contracts';
import { generateSecret, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { ApplicationHooks } from '../../tenancy/hooks/application-hooks.js';
import { acceptClaims, Hooks, type Accept } from '../../tokens/hooks/hooks.js';
import type { Question } from '../../tokens/hooks/question.js';
import { createUser } from '../../users/user/decider.js';
import { Newcomers } from './newcomers.js';

const madeUp = {
  userType: 'person',
  email: 'test@example.com',
  profile: { givenName: 'Test', familyName: 'User' },
} as const;

@Controller()
export class HookTestController {
  constructor(
    private readonly applicationHooks: ApplicationHooks,
    private readonly hooks: Hooks,
    private readonly newcomers: Newcomers,
  ) {}

  /** The answer is held to the same rules as a real one. */
  @Handles(routes.testHook)
  async test(name: Input<'testHook'>, context: AdminContext): Output<'testHook'> {
    const { application, hook } = await this.applicationHooks.getManaged(name, context);
    const { id: applicationId, organizationId, publishableKey, hooks } = application;
    const newcomer = this.newcomers.stateAfter(
      randomUUIDv7(),
      createUser({ ...madeUp, organizationId }, undefined),
    );
    const session = {
      method: 'passkey',
      amr: ['passkey', 'mfa'],
      sessionId: randomUUIDv7(),
    } satisfies Partial<Question>;

    const call = async <Point extends HookPoint>(
      point: Point,
      details: Partial<Question>,
      accept: Accept<Point, unknown> = () => undefined,
    ): Output<'testHook'> => {
      const question = {
        applicationId,
        hooks,
        userId: newcomer.id,
        newcomer,
        isTest: true,
        ...details,
      } as const;
      const called = await this.hooks.call({ ...hook, point }, question, context, accept);
      return { data: { ...called.call, request: called.request } };
    };
    switch (hook.point) {
      case 'sign_up':
        return call('sign_up', { method: 'passkey' }, (answer) =>
          this.newcomers.assignments(newcomer, applicationId, answer),
        );
      case 'sign_in':
        return call('sign_in', session);
      case 'token':
        return call(
          'token',
          {
            ...session,
            token: { grant_type: 'session', kinds: ['session'], audience: [publishableKey], scopes: [] },
          },
          acceptClaims,
        );
      case 'password':
        return call('password', { method: 'password', password: generateSecret() });
    }
  }
}
