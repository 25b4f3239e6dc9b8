import {
  adminPasskey,
  camelKeys,
  routes,
  type AdminContext,
  type Input,
  type ListedPasskey,
  type Output,
} from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import type { z } from 'zod';
import {
  ActiveApplications,
  type ActiveApplication,
} from '../../tenancy/applications/active-applications.js';
import { ApplicationDirectory } from '../../tenancy/applications/directory.js';
import { HostedApplications } from '../../tenancy/applications/hosted.js';
import { Accounts } from '../accounts/accounts.js';
import { Codes } from '../codes/codes.js';
import { checkRecoveryByCode } from '../codes/decider.js';
import { checkMailboxSuffices } from '../factors/company-policies.js';
import { TicketIssuer } from '../tickets/issuer.js';
import { redirectOfTicket } from '../tickets/redirect.js';
import { UserDirectory } from '../user/directory.js';
import type { UserRow } from '../user/tables.js';
import { checkIdProven } from '../user/vouching.js';
import { rename } from './changes.js';
import { listPasskeys } from './listing.js';
import { checkRecoveryTarget } from './recovery-target.js';
import { PasskeyRevocation } from './revocation.js';

const present = (passkey: ListedPasskey): z.infer<typeof adminPasskey> =>
  adminPasskey.parse({ ...camelKeys(passkey), id: passkey.passkey_id });

/** A user's passkeys, and the ways to a new one. */
@Controller()
export class AdminPasskeysController {
  constructor(
    private readonly database: Database,
    private readonly users: UserDirectory,
    private readonly applications: ApplicationDirectory,
    private readonly hosted: HostedApplications,
    private readonly activeApplications: ActiveApplications,
    private readonly accounts: Accounts,
    private readonly tickets: TicketIssuer,
    private readonly codes: Codes,
    private readonly revocation: PasskeyRevocation,
  ) {}

  @Handles(routes.listPasskeysOfUser)
  async list(named: Input<'listPasskeysOfUser'>, { principal }: AdminContext): Output<'listPasskeysOfUser'> {
    return {
      data: (await listPasskeys(this.database, (await this.users.named(named, principal)).id)).map(present),
    };
  }

  @Handles(routes.renamePasskeyOfUser)
  async rename(
    { passkeyId: passkey, name, ...named }: Input<'renamePasskeyOfUser'>,
    context: AdminContext,
  ): Output<'renamePasskeyOfUser'> {
    const { id } = await this.users.named(named, context.principal);
    return {
      data: present(
        await this.accounts.lock(id, context, (account) => rename(account, {}, { passkey, name })),
      ),
    };
  }

  @Handles(routes.revokePasskeyOfUser)
  async revoke(
    { passkeyId: passkey, force, ...named }: Input<'revokePasskeyOfUser'>,
    context: AdminContext,
  ): Output<'revokePasskeyOfUser'> {
    const { id } = await this.users.named(named, context.principal);
    await this.accounts.lock(id, context, (account) =>
      this.revocation.revoke(account, {}, { passkey, force }),
    );
    return {};
  }

  @Handles(routes.issueUserLink)
  async issueLink(input: Input<'issueUserLink'>, context: AdminContext): Output<'issueUserLink'> {
    const [user, application] = await this.#inApplication(input, context);
    if (input.purpose === 'enrollment') checkIdProven(user, input.userId);
    else await this.#checkRecoverable(user, application);
    const issued = await this.tickets.forUser(
      user.id,
      {
        application,
        purpose: input.purpose,
        ttlSeconds: input.ttlSeconds,
        redirectUrl: redirectOfTicket(application, input.redirectUrl, 'redirectUrl'),
      },
      context,
    );
    return {
      data: { enrollmentId: issued.enrollment_id, url: issued.enrollment_url, expiresAt: issued.expires_at },
    };
  }

  @Handles(routes.mailRecoveryCode)
  async mailCode(input: Input<'mailRecoveryCode'>, context: AdminContext): Output<'mailRecoveryCode'> {
    const [user, application] = await this.#inApplication(input, context);
    checkRecoveryByCode(application);
    await this.#checkRecoverable(user, application);
    await checkMailboxSuffices(this.database, user, application.twoFactorPolicy);
    const { expiresAt } = await this.codes.send(
      user,
      { applicationId: application.id, purpose: 'recovery', to: input.email, by: 'backend' },
      context,
    );
    return { data: { expiresAt } };
  }

  async #checkRecoverable({ id, adminRoles }: UserRow, application: ActiveApplication): Promise<void> {
    const isForConsole = adminRoles.length > 0 && application.rpId === this.hosted.host;
    if (!isForConsole) await checkRecoveryTarget(this.database, id, application);
  }

  async #inApplication(
    input: Input<'mailRecoveryCode'>,
    { principal }: AdminContext,
  ): Promise<[UserRow, ActiveApplication]> {
    const user = await this.users.named(input, principal);
    // What an administrator needs first is a passkey for `mellon login`.
    const application = await (input.applicationId === undefined && user.adminRoles.length > 0
      ? this.hosted.own(user.organizationId)
      : this.applications.within(user.organizationId, input.applicationId));
    return [user, await this.activeApplications.get(application.id)];
  }
}
