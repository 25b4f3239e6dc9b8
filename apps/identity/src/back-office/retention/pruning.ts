import { Database, EventStore } from '@mellon/event-store';
import { addSeconds, Background, Clock, seconds } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { SetupLinkRow, SetupLinkSecretRow } from '../../flows/setup-links/tables.js';
import { pruneActs } from '../../kernel/audit/acts.js';
import { IdentitySettings } from '../../kernel/settings.js';
import { pruneTokens } from '../../protocols/oidc/storage/refresh-tokens.js';
import { pruneAssertions } from '../../tenancy/connections/saml-assertions.js';
import { pruneHookCalls } from '../../tenancy/hooks/call-log.js';
import { pruneRevocations } from '../../tokens/revocations/entries.js';
import { SessionRow } from '../../tokens/sessions/tables.js';
import { ApprovalRow } from '../../users/approvals/tables.js';
import { CodeRow } from '../../users/codes/tables.js';
import { CompanyInvitationRow } from '../../users/company-invitations/tables.js';
import { TicketRow, TicketSecretRow } from '../../users/tickets/tables.js';

const pauseMs = seconds.minute * 1000;

/** Deletes sessions, codes, approvals and tickets some days after they expire. That is never less than the day for which codes are counted. */
@Injectable()
export class Pruning implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly background: Background,
    private readonly clock: Clock,
    private readonly settings: IdentitySettings,
  ) {}

  onModuleInit(): void {
    const before = (): Date =>
      addSeconds(this.clock.now(), -this.settings.MELLON_SESSION_RETENTION_DAYS * seconds.day);
    this.background.repeat('session pruning', pauseMs, () => this.store.prune(SessionRow, before()));
    this.background.repeat('token pruning', pauseMs, () => pruneTokens(this.database, this.clock.now()));
    this.background.repeat('revocation pruning', pauseMs, () =>
      pruneRevocations(this.database, this.clock.now()),
    );
    this.background.repeat('hook log pruning', pauseMs, () =>
      pruneHookCalls(this.database, this.clock.now()),
    );
    this.background.repeat('assertion pruning', pauseMs, () =>
      pruneAssertions(this.database, this.clock.now()),
    );
    this.background.repeat('act pruning', pauseMs, () => pruneActs(this.database, before()));
    this.background.repeat('approval pruning', pauseMs, () => this.store.prune(ApprovalRow, before()));
    this.background.repeat('invitation pruning', pauseMs, () =>
      this.store.prune(CompanyInvitationRow, before()),
    );
    this.background.repeat('set-up link pruning', pauseMs, () =>
      this.store.prune(SetupLinkRow, before(), [SetupLinkSecretRow]),
    );
    this.background.repeat('code pruning', pauseMs, () => this.store.prune(CodeRow, before()));
    this.background.repeat('ticket pruning', pauseMs, () =>
      this.store.prune(TicketRow, before(), [TicketSecretRow]),
    );
  }
}
