import { MellonError, routes, type Context, type Input, type Output } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Deliveries } from '../../sign-in/pipeline/deliveries.js';
import { SignInPipeline } from '../../sign-in/pipeline/pipeline.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { Connections } from '../../tenancy/connections/connections.js';
import { soleConnectionFor } from '../../tenancy/connections/sso-only.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { livePasskeys } from '../../users/user/state.js';
import { ApplicationArrivals, ownerOf } from './application-arrivals.js';
import { RoundTrips } from './round-trips.js';

@Controller()
export class ConnectionSignInController {
  constructor(
    private readonly database: Database,
    private readonly activeApplications: ActiveApplications,
    private readonly connections: Connections,
    private readonly trips: RoundTrips,
    private readonly arrivals: ApplicationArrivals,
    private readonly accounts: Accounts,
    private readonly pipeline: SignInPipeline,
    private readonly deliveries: Deliveries,
  ) {}

  @Handles(routes.listOfferedConnections)
  async list(
    { company }: Input<'listOfferedConnections'>,
    { principal }: Context<'listOfferedConnections'>,
  ): Output<'listOfferedConnections'> {
    const { organizationId } = principal.application;
    const all = [
      ...(company ? await this.connections.list(organizationId, company) : []),
      ...(await this.connections.list(organizationId)),
    ];
    return {
      connections: all.filter(({ enabled }) => enabled).map(({ slug, name, type }) => ({ slug, name, type })),
    };
  }

  @Handles(routes.startConnectionSignIn)
  async start(
    input: Input<'startConnectionSignIn'>,
    context: Context<'startConnectionSignIn'>,
  ): Output<'startConnectionSignIn'> {
    const application = await this.activeApplications.get(context.principal.application.id);
    return { url: await this.trips.begin(ownerOf(application), application, input, context) };
  }

  @Handles(routes.finishConnectionSignIn)
  async finish(
    input: Input<'finishConnectionSignIn'>,
    context: Context<'finishConnectionSignIn'>,
  ): Output<'finishConnectionSignIn'> {
    const application = await this.activeApplications.get(context.principal.application.id);
    const { success_url, custom_claims, company } = input;
    const delivery = this.deliveries.token({ success_url, custom_claims, company });
    await delivery.check?.(application);

    const { user: found, isNew, connectionId } = await this.arrivals.admit(application, input, context);
    const occasion = isNew ? 'sign_up' : 'sign_in';
    const signedIn = await this.accounts.lock(found.id, context, async ({ user, now, sql }) => {
      if (user.credentialsVersion !== found.credentialsVersion)
        throw new MellonError('challenge_not_found', "The user's ways in have just changed. Start again.");
      return this.pipeline.signIn(
        {
          application: await this.activeApplications.get(application.id, sql),
          user,
          authentication: { occasion, method: 'federated', connectionId, risks: [] },
          now,
          within: sql,
        },
        delivery,
        context,
      );
    });
    const lacksPasskey = livePasskeys(found).length === 0 && found.adminRoles.length === 0;
    const isOffered =
      lacksPasskey && !(application.hasSsoOnly && (await soleConnectionFor(this.database, found)));
    return { ...signedIn, add_passkey: isOffered ? 'add' : null };
  }
}
