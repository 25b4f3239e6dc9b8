import { MellonError, type CallContext } from '@mellon/contracts';
import { change, newStream } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { Newcomers } from '../../sign-in/hooks/newcomers.js';
import type { LoginRequest } from '../../sign-in/login-requests/login-request.js';
import { offersSignUp } from '../../sign-in/methods/self-service.js';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { passwordSet, storePassword } from '../../users/passwords/changes.js';
import { checkSignUp, type SignUpRequest } from '../../users/sign-ups/decider.js';
import { PendingSignUps, type PendingSignUp, type SignUpKey } from '../../users/sign-ups/pending-sign-ups.js';
import type { User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';

/** A login has one sign-up at most. No secret that `/v1` takes has a control character, so none finds it there. */
export const signUpKeyOf = ({ id, client }: LoginRequest): SignUpKey => ({
  applicationId: client.applicationId,
  secret: `login\n${id}`,
});

export type ProvedSignUp = SignUpRequest & Pick<PendingSignUp, 'userId' | 'email'>;

@Injectable()
export class HostedSignUp {
  constructor(
    private readonly unitOfWork: UnitOfWork,
    private readonly organizations: OrganizationDirectory,
    private readonly pending: PendingSignUps,
    private readonly newcomers: Newcomers,
  ) {}

  /** The login's sign-up, if its user may be created now. */
  async proved(login: LoginRequest): Promise<ProvedSignUp> {
    if (!offersSignUp(login.client)) throw new MellonError('forbidden', 'The client does not offer sign-up.');
    const key = signUpKeyOf(login);
    const rules = await this.organizations.get(login.organizationId, {});
    const request = { ...(await this.pending.proved(key)), applicationId: key.applicationId, rules };
    checkSignUp(request);
    return request;
  }

  /** Creates a user who will sign in by password, or with none by mail. One with a passkey is made by `SignUp`. */
  async create(
    request: ProvedSignUp,
    client: ActiveClient,
    passwordHash: string | undefined,
    context: CallContext,
  ): Promise<User> {
    const { userId } = request;
    const method = passwordHash ? 'password' : 'magic_link';
    const wayIn = passwordHash ? [passwordSet()] : [];
    const events = await this.newcomers.admit(
      { id: userId, request, wayIn, method, client, hooks: client.hooks },
      context,
    );
    return this.unitOfWork.run({ ...context, actor: { type: 'user', id: userId } }, async (transaction) => {
      const created = change(newStream(userStream, userId), events, transaction.now);
      await transaction.commit([created]);
      if (passwordHash) await storePassword(transaction.sql, userId, passwordHash);
      return created.state;
    });
  }
}
