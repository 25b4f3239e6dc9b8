import { fromBrowser, hasCode, isRefusal, liesUnder, originAt, readableAddress } from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { IdentitySettings } from '../../kernel/settings.js';
import { formText, type IssuerRequest } from '../../protocols/relay/request.js';
import {
  ActiveApplications,
  type ActiveApplication,
} from '../../tenancy/applications/active-applications.js';
import { HostedApplications } from '../../tenancy/applications/hosted.js';
import { Accounts } from '../../users/accounts/accounts.js';
import {
  isLockedOut,
  mayStartOver,
  mayStartOverAfter,
  type RecoveryRules,
} from '../../users/addresses/decider.js';
import { addedSinceLink, asAddressCode, type AddressCode } from '../../users/addresses/queries.js';
import { AddressUndo } from '../../users/addresses/undo.js';
import { Codes } from '../../users/codes/codes.js';
import { allowsSelfRecovery } from '../../users/codes/decider.js';
import { codeStream } from '../../users/codes/stream.js';
import { commitLinkTicket } from '../../users/tickets/new-ticket.js';
import { livePasskeys, verifiedAddress, type User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { message, type Answer, type PageRoutes } from '../hosting/answer.js';
import { markedShowing } from './marked-showing.js';

const undoForm = z.object({ start_over: formText });

interface Opened {
  link: AddressCode;
  /** It is missing if it is no longer active, which must not stand in the way of an undo. */
  application: ActiveApplication | undefined;
  rules: RecoveryRules;
  /** The link's own path. */
  here: string;
}

/** Where the notice to an earlier address leads. Once the change is undone, the same link shows the way onward. */
@Injectable()
export class UndoPages {
  readonly routes: PageRoutes = {
    'GET /undo-email': (request) => this.#open(request, (opened) => this.#show(opened, request)),
    'POST /undo-email': (request) => this.#open(request, (opened) => this.#undo(opened, request)),
    'POST /undo-email/passkey': (request) =>
      this.#open(request, (opened) => this.#leadToPasskey(opened, request)),
  };

  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly codes: Codes,
    private readonly accounts: Accounts,
    private readonly addressUndo: AddressUndo,
    private readonly activeApplications: ActiveApplications,
    private readonly hosted: HostedApplications,
    private readonly settings: IdentitySettings,
  ) {}

  async #open(
    { query, organization, base }: IssuerRequest,
    page: (opened: Opened) => Promise<Answer>,
  ): Promise<Answer> {
    const token = query.get('token') ?? '';
    const code = await this.codes.ofLink(token, {
      organizationId: organization.id,
      purpose: 'email_undo',
      orClaimed: true,
    });
    if (!code)
      return message('undo_dead', 410, {
        contactEmail: organization.contactEmail,
        next: { url: `${base}/account`, label: 'action.sign_in' },
      });
    const application = await this.activeApplications.get(code.applicationId).catch((error: unknown) => {
      if (hasCode(error, 'application_not_found')) return undefined;
      throw error;
    });
    return page({
      link: asAddressCode(code),
      application,
      rules: {
        twoFactorPolicy: organization.twoFactorPolicy,
        // The new passkey is made on Mellon's own page, which may not work under the application's RP ID.
        trustsMailbox: Boolean(
          application?.emailCodesEnabled &&
          allowsSelfRecovery(application) &&
          (application.linkDomain ?? liesUnder(this.hosted.host, application.rpId)),
        ),
      },
      here: `${base}/undo-email?${new URLSearchParams({ token }).toString()}`,
    });
  }

  async #show({ link, rules, here }: Opened, { organization }: IssuerRequest): Promise<Answer> {
    const user = existing((await this.store.load(userStream, link.userId)).state);
    const shown = {
      ...markedShowing,
      email: readableAddress(link.email),
      contactEmail: organization.contactEmail,
    };
    if (link.state === 'claimed') {
      const passkeyAction = isLockedOut(user) && mayStartOver(user, rules) && here.replace('?', '/passkey?');
      return {
        page: 'email-undone',
        data: {
          ...shown,
          restored: user.email === link.email,
          isBarred: user.status !== 'active',
          passkeyAction,
        },
      };
    }
    const added = await addedSinceLink(this.database, user, link);
    const hasOlder =
      livePasskeys(user).length > added.passkeys.length ||
      user.identities.length > added.identities.length ||
      (user.hasPassword && !added.password);

    return {
      page: 'undo-email',
      data: { ...shown, offersStartOver: hasOlder && mayStartOverAfter(user, added, rules) },
    };
  }

  async #undo({ link, rules, here }: Opened, request: IssuerRequest): Promise<Answer> {
    const startOver = request.form(undoForm).start_over !== '';
    const context = fromBrowser(request.context, request.organization);
    const before = await this.addressUndo
      .undo({ link, rules, startOver }, context)
      .catch((error: unknown) => {
        // The first half of a double click has done it. The page says what has become of the link.
        if (!hasCode(error, 'invalid_or_expired_code')) throw error;
      });
    if (before) await this.#tellDisplaced(before, link, request);
    return { redirect: here };
  }

  /** It may be the old mailbox that is in the wrong hands. */
  async #tellDisplaced(
    before: User,
    { applicationId, email }: AddressCode,
    { provider, context }: IssuerRequest,
  ): Promise<void> {
    const to = verifiedAddress(before);
    if (to === undefined || to === email) return;
    const link = { url: `${provider.issuer}/account`, lifetimeSeconds: seconds.day };
    await this.codes
      .send(before, { applicationId, purpose: 'undo_notice', to, by: 'backend', link }, context)
      .catch((error: unknown) => {
        if (!isRefusal(error) && !hasCode(error, 'rate_limit_exceeded')) throw error;
      });
  }

  /** The link is not spent here, so that somebody who closes the prompt can come back. */
  #leadToPasskey(
    { link, application, rules, here }: Opened,
    { context, base }: IssuerRequest,
  ): Promise<Answer> {
    return this.accounts.lock(link.userId, context, async (account) => {
      const { user, sql } = account;
      const { state } = existing((await this.store.load(codeStream, link.id, sql)).state);
      if (state !== 'claimed' || !application || !isLockedOut(user) || !mayStartOver(user, rules))
        return { redirect: here };

      const publicUrl = originAt(this.settings.MELLON_PUBLIC_URL, application.linkDomain);
      const order = {
        application,
        purpose: 'recovery',
        byMailedCode: true,
        link: {},
        redirectUrl: `${publicUrl}${base}/account`,
      } as const;
      return { redirect: await commitLinkTicket(account, order, publicUrl) };
    });
  }
}
