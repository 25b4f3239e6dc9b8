import { snakeKeys, type OutputOf, type routes, type UserProfile } from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { revokeSession, sessionNotFound } from '../../tokens/sessions/decider.js';
import { isOpen, sessionTables } from '../../tokens/sessions/liveness.js';
import { sessionStream } from '../../tokens/sessions/stream.js';
import { countRecoveryCodes } from '../../users/factors/recovery-codes.js';
import { passwordRemoved, removePassword, setPassword } from '../../users/passwords/changes.js';
import { NewPasswords } from '../../users/passwords/new-passwords.js';
import { changeProfile } from '../../users/user/lifecycle.js';
import { fullProfile } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { LastWayIn } from '../../users/ways-in/last-way-in.js';
import { OwnAddress } from './own-address.js';
import { SelfService, type CurrentUser } from './self-service.js';

export type Me = OutputOf<typeof routes.getMe>;
export type OwnSession = OutputOf<typeof routes.listOwnSessions>['sessions'][number];

const openSessions = `
  select s.id as session_id, coalesce(c.client_name, a.name) as application_name, s.method, s.address as ip_address, s.user_agent,
    s.created_at, s.expires_at, s.id = $2 as current
  from ${sessionTables} left join identity.clients c on c.client_id = s.client_id and c.organization_id = s.organization_id
  where s.user_id = $1 and s.ended_at is null and ${isOpen('$3')} order by s.created_at desc limit 100`;

/** What users can do to their own profile, password and sessions, through the API or the account page. */
@Injectable()
export class OwnAccount {
  constructor(
    private readonly newPasswords: NewPasswords,
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly selfService: SelfService,
    private readonly address: OwnAddress,
    private readonly lastWayIn: LastWayIn,
    private readonly clock: Clock,
  ) {}

  async describe(self: CurrentUser): Promise<Me> {
    const { userId } = self;
    const user = existing((await this.store.load(userStream, userId)).state);
    return {
      ...snakeKeys(fullProfile(user)),
      ...{
        user_id: userId,
        external_user_id: user.externalId,
        email: user.email,
        email_verified: user.emailVerified,
        pending_email: (await this.address.pending(self))?.email ?? null,
      },
      ...{ has_password: user.hasPassword, second_factor: user.secondFactor },
      recovery_codes_left: await countRecoveryCodes(this.database, userId),
    };
  }

  async updateProfile(self: CurrentUser, wanted: Partial<UserProfile>): Promise<void> {
    await this.selfService.change(self, (account) =>
      account.update(changeProfile(account.user, wanted), 'user'),
    );
  }

  async setPassword(self: CurrentUser, password: string): Promise<void> {
    const hash = await this.newPasswords.hashIfStrong(
      password,
      await this.selfService.checkFresh(self),
      self.context,
    );
    await this.selfService.whileFresh(self, async (account) =>
      account.commit(
        await setPassword(account, hash, {
          by: 'user',
          applicationId: self.applicationId,
          except: self.sessionId,
        }),
      ),
    );
  }

  removePassword(self: CurrentUser): Promise<void> {
    return this.selfService.whileFresh(self, async (account) => {
      await this.lastWayIn.check(account, [passwordRemoved]);
      await account.commit(await removePassword(account, { by: 'user', except: self.sessionId }));
    });
  }

  async listSessions({ userId, sessionId }: CurrentUser): Promise<OwnSession[]> {
    const found = await this.database.query<
      Omit<OwnSession, 'created_at' | 'expires_at'> & Record<'created_at' | 'expires_at', Date>
    >(openSessions, [userId, sessionId, this.clock.now()]);
    return found.map((each) => ({
      ...each,
      created_at: each.created_at.toISOString(),
      expires_at: each.expires_at.toISOString(),
    }));
  }

  endSession(self: CurrentUser, id: string): Promise<void> {
    return this.selfService.change(self, async (account) => {
      if ((await this.store.load(sessionStream, id, account.sql)).state?.userId !== self.userId)
        throw sessionNotFound();
      await account.commit([
        await account.decide(sessionStream, id, (session) => revokeSession(session, 'user')),
      ]);
    });
  }
}
