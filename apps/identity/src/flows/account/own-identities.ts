import { builtInClients, hasCode, MellonError, type OutputOf, type routes } from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import { UpstreamAttempts } from '../../sign-in/upstream/attempts.js';
import { ActiveClients } from '../../tenancy/clients/active-clients.js';
import type { OfferedConnection } from '../../tenancy/clients/offered-connections.js';
import { Identities } from '../../users/identities/identities.js';
import { linkIdentity } from '../../users/user/identities.js';
import { userStream } from '../../users/user/stream.js';
import { SelfService, type CurrentUser } from './self-service.js';

export type OwnIdentity = OutputOf<typeof routes.listOwnIdentities>['identities'][number];

const bindingOf = ({ sessionId }: CurrentUser): string => `account ${sessionId}`;

/** How users link and unlink their accounts at upstream providers. */
@Injectable()
export class OwnIdentities {
  constructor(
    private readonly store: EventStore,
    private readonly identities: Identities,
    private readonly clients: ActiveClients,
    private readonly attempts: UpstreamAttempts,
    private readonly selfService: SelfService,
  ) {}

  async list({ userId }: CurrentUser): Promise<OwnIdentity[]> {
    const linked = await this.identities.of(existing((await this.store.load(userStream, userId)).state));
    return linked.map(({ slug, name, email, linkedAt }) => ({
      connection: slug,
      connection_name: name,
      email,
      linked_at: linkedAt,
    }));
  }

  async offered(organizationId: string): Promise<OfferedConnection[]> {
    return (await this.clients.find(organizationId, builtInClients.account))?.providers ?? [];
  }

  /** Resolves to the path that leads to the provider. */
  async begin(self: CurrentUser, slug: string, { organization, base }: IssuerRequest): Promise<string> {
    await this.selfService.checkFresh(self);
    const connection = (await this.offered(organization.id)).find((each) => each.slug === slug);
    if (!connection) throw new MellonError('not_found', 'There is no such connection.');
    return this.attempts.begin(
      { organization, connection, boundTo: bindingOf(self), returnTo: `${base}/account/linked` },
      self.context,
    );
  }

  /** The session need not be fresh any longer, since a fresh one began the attempt. Resolves to why no link was made, if none was. */
  async finish(self: CurrentUser, secret: string | null): Promise<string | undefined> {
    const result = await this.attempts.collect(bindingOf(self), secret);
    if (!result) return 'lapsed';
    if ('failure' in result) return result.failure.reason;
    const wanted = { ...result.identity, connectionId: result.connectionId };
    try {
      await this.selfService.change(self, (account) =>
        account.update(linkIdentity(account.user, wanted, self.applicationId), 'user'),
      );
      return undefined;
    } catch (error) {
      if (hasCode(error, 'already_exists')) return 'taken';
      throw error;
    }
  }

  unlink(self: CurrentUser, slug: string): Promise<void> {
    return this.selfService.whileFresh(self, (account) =>
      this.identities.unlink(account, slug, {
        by: 'user',
        applicationId: self.applicationId,
        except: self.sessionId,
      }),
    );
  }
}
