import type { CallContext, HookAnswer } from '@mellon/contracts';
import { change, EventStore, existing, newStream } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { definitionIn } from '../../tenancy/applications/definitions/state.js';
import { hookAt } from '../../tenancy/applications/hook-state.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { Hooks } from '../../tokens/hooks/hooks.js';
import type { Question } from '../../tokens/hooks/question.js';
import { assignRoles, setClaim } from '../../users/assignments/decider.js';
import { checkSignUp, signUp, type SignUpRequest } from '../../users/sign-ups/decider.js';
import type { UserEvent } from '../../users/user/events.js';
import type { User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';

export interface Newcomer extends Pick<Question, 'hooks' | 'client' | 'method' | 'connectionId' | 'company'> {
  id: string;
  request: SignUpRequest;
  /** It gives them their first passkey, password or provider. */
  wayIn: UserEvent[];
  /** The organization's rules that do not hold for them. */
  overrides?: Partial<SignUpRequest['rules']>;
}

/** Every sign-up passes here, so that none goes round the application's hook. */
@Injectable()
export class Newcomers {
  constructor(
    private readonly store: EventStore,
    private readonly hooks: Hooks,
    private readonly activeApplications: ActiveApplications,
    private readonly organizations: OrganizationDirectory,
    private readonly clock: Clock,
  ) {}

  /** Resolves to the events that create the user. Nothing is stored yet. */
  async admit(
    { id, request, wayIn, overrides, ...question }: Newcomer,
    context: CallContext,
  ): Promise<UserEvent[]> {
    const events = signUp({ ...request, rules: { ...request.rules, ...overrides } }, wayIn);
    if (!hookAt(question.hooks, 'sign_up')) return events;

    const { applicationId } = request;
    const newcomer = this.stateAfter(id, events);
    const given = await this.hooks.ask(
      'sign_up',
      { ...question, applicationId, userId: id, newcomer },
      context,
      (answer) => this.assignments(newcomer, applicationId, answer),
    );
    await this.activeApplications.get(applicationId);
    const rules: SignUpRequest['rules'] = await this.organizations.get(request.organizationId, {});
    checkSignUp({ ...request, rules: { ...rules, ...overrides } });
    return [...events, ...(given ?? [])];
  }

  stateAfter(id: string, events: UserEvent[]): User {
    return change(newStream(userStream, id), events, this.clock.timestamp()).state;
  }

  /** The same rules hold as when an administrator gives them. */
  async assignments(
    user: User,
    applicationId: string,
    { roles = [], claims = {} }: HookAnswer<'sign_up'>,
  ): Promise<UserEvent[]> {
    if (roles.length + Object.keys(claims).length === 0) return [];
    const application = existing((await this.store.load(applicationStream, applicationId)).state);
    const { definitions } = application;

    const events = assignRoles(
      user,
      application,
      roles.map((slug) => definitionIn(definitions, 'role', slug)),
    );
    const values: User['claims'] = {};
    for (const [slug, value] of Object.entries(claims)) {
      const claim = definitionIn(definitions, 'claim', slug);
      events.push(...setClaim({ ...user, claims: values }, application, claim, value));
      values[claim.id] = value;
    }
    return events;
  }
}
