import { fromBrowser, hasCode, MellonError, type CallContext, type Input } from '@mellon/contracts';
import { generateSecret, seconds, StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { Acts } from '../../kernel/audit/acts.js';
import { SealedStore } from '../../kernel/sealed-store.js';
import { refusalFor } from '../../sign-in/pipeline/refusals.js';
import { UpstreamUsers, type Arrival, type Resolution } from '../../sign-in/upstream/upstream-users.js';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import { isRequired } from '../../users/factors/policy.js';
import { signInFailed } from '../../users/lockout/sign-in-failed.js';
import { LinkTickets } from './link-tickets.js';
import { bindingOf, noSuchResult, RoundTrips, upstreamFailed } from './round-trips.js';

type Finish = Input<'finishConnectionSignIn'>;
type Admitted = Extract<Resolution, { type: 'user' }> & { connectionId: string };

const patienceSeconds = 15 * seconds.minute;

export const ownerOf = ({ id }: ActiveApplication): string => `application ${id}`;

const newcomerKey = (application: ActiveApplication, input: Finish): string =>
  `${bindingOf(ownerOf(application), input)} ${input.result}`;

function noAccount({ registration, twoFactorPolicy }: ActiveApplication): MellonError {
  if (isRequired(twoFactorPolicy)) return refusalFor({ type: 'need', step: 'second_factor' }, 'federated');
  return registration === 'ticket'
    ? new MellonError('forbidden', 'No user is linked to that account, and sign-up needs a ticket.', {
        extra: { reason: 'sign_up_closed' },
      })
    : new MellonError('user_inactive', 'The user is not active.');
}

/** Finds or creates the user for somebody who is back at an application's own page, or says what stands in the way. */
@Injectable()
export class ApplicationArrivals {
  constructor(
    private readonly trips: RoundTrips,
    private readonly users: UpstreamUsers,
    private readonly tickets: LinkTickets,
    private readonly sealed: SealedStore,
    private readonly strangers: StrangerLimits,
    private readonly acts: Acts,
  ) {}

  async admit(application: ActiveApplication, input: Finish, context: CallContext): Promise<Admitted> {
    const key = newcomerKey(application, input);
    const waiting = await this.sealed.get<Arrival>('application-newcomer', key);
    const arrival = waiting ?? (await this.#collect(application, input, context));
    const { connectionId } = arrival;
    const { slug, name } = await this.trips.enabledConnection(application, connectionId);

    const found = await this.#resolve(application, arrival, input, context).catch(async (error: unknown) => {
      if (!hasCode(error, 'terms_not_accepted', 'validation_error')) throw error;
      const { code, message, hint, details } = MellonError.from(error).refusal;
      // One who waits keeps their result, so that asking again does not prolong it.
      const result = waiting ? input.result : await this.#hold(application, arrival, input, context);
      throw new MellonError(code, message, { hint, details, extra: { result } });
    });
    if (waiting && !(await this.sealed.take('application-newcomer', key))) throw noSuchResult();

    if (found.type === 'user') return { ...found, connectionId };
    if (found.type !== 'link') throw noAccount(application);
    const problem = `The address that ${name} gave has an account already.`;
    if (found.meetsSso)
      throw new MellonError('link_required', problem, {
        hint: 'Its domain is "SSO only", so its owner must make the link once at the hosted login.',
        extra: { connection: slug, reason: 'link_at_hosted_login' },
      });
    const holder = { applicationId: application.id, userId: found.userId };
    throw new MellonError('link_required', problem, {
      hint: 'Have its owner sign in, and send the `link_ticket` to `POST /v1/me/identities`.',
      extra: { connection: slug, link_ticket: await this.tickets.issue(holder, arrival, context) },
    });
  }

  async #collect(application: ActiveApplication, input: Finish, context: CallContext): Promise<Arrival> {
    const result = await this.trips.collect(ownerOf(application), input);
    if ('identity' in result) return { ...result.identity, connectionId: result.connectionId };
    const { reason } = result.failure;
    if (reason !== 'cancelled')
      await this.acts.record(
        signInFailed(
          { organizationId: application.organizationId, applicationId: application.id },
          { method: 'federated', reason: `upstream_${reason}` },
        ),
        fromBrowser(context, application),
      );
    throw upstreamFailed(result.failure);
  }

  #resolve(
    application: ActiveApplication,
    arrival: Arrival,
    { given_name: givenName, family_name: familyName, terms_accepted: acceptsTerms = false }: Finish,
    context: CallContext,
  ): Promise<Resolution> {
    const { id: applicationId, organizationId, registration, twoFactorPolicy } = application;
    const door = {
      organizationId,
      applicationId,
      hooks: application.hooks,
      // Where two factors are required, a new user could not be signed in.
      offersSignUp: registration !== 'ticket' && !isRequired(twoFactorPolicy),
      filled: { names: { ...(givenName && { givenName }), ...(familyName && { familyName }) }, acceptsTerms },
    };
    return this.users.resolve(arrival, door, fromBrowser(context, application));
  }

  /** Saves a newcomer a second visit to the provider. The new result needs the same verifier. */
  async #hold(
    application: ActiveApplication,
    arrival: Arrival,
    input: Finish,
    context: CallContext,
  ): Promise<string> {
    // Only an enterprise connection reads the claims, and it asks for no form.
    const newcomer = { ...arrival, claims: {} };
    const result = generateSecret();
    await this.strangers.keep(JSON.stringify(newcomer), context);
    const key = newcomerKey(application, { ...input, result });
    await this.sealed.put('application-newcomer', key, newcomer, patienceSeconds);
    return result;
  }
}
