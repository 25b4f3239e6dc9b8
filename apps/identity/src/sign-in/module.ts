import { Module } from '@nestjs/common';
import { TokensModule } from '../tokens/module.js';
import { Accounts } from '../users/accounts/accounts.js';
import { LastWayIn } from '../users/ways-in/last-way-in.js';
import { ApprovalSignIn } from './approval/approval-sign-in.js';
import { BrowserSessions } from './browser-sessions/store.js';
import { Enrollment } from './enrollment/enrollment.js';
import { TicketRedemption } from './enrollment/redemption.js';
import { TurnedAway } from './failures/turned-away.js';
import { Newcomers } from './hooks/newcomers.js';
import { SignInHooks } from './hooks/sign-in-hooks.js';
import { HookTestController } from './hooks/test.controller.js';
import { LoginRequests } from './login-requests/login-requests.js';
import { LoginRequestStore } from './login-requests/store.js';
import { sessionReaction } from './methods/session-reaction.js';
import { waysIn } from './methods/ways-in.js';
import { ActionSignatures } from './passkey/action-signatures.js';
import { PasskeySignIn } from './passkey/passkey-sign-in.js';
import { SignUp } from './passkey/sign-up.js';
import { LegacyPasswords } from './password/legacy-passwords.js';
import { PasswordProofs } from './password/password-proofs.js';
import { ProofOfWork } from './password/proof-of-work.js';
import { Spraying } from './password/spraying.js';
import { CompanyEntry } from './pipeline/company-entry.js';
import { Deliveries } from './pipeline/deliveries.js';
import { SignInPipeline } from './pipeline/pipeline.js';
import { RemoteSignIn } from './remote/remote-sign-in.js';
import { SingleSignOn } from './single-sign-on/single-sign-on.js';
import { UpstreamAttempts } from './upstream/attempts.js';
import { UpstreamController } from './upstream/controller.js';
import { MetadataHandOffs } from './upstream/metadata-hand-offs.js';
import { SamlConnectionsController } from './upstream/saml.controller.js';
import { EnterpriseSync } from './upstream/enterprise-sync.js';
import { EnterpriseController } from './upstream/enterprise.controller.js';
import { ProvisionedUsers } from './upstream/provisioned-users.js';
import { UpstreamUsers } from './upstream/upstream-users.js';

const exported = [
  ActionSignatures,
  ApprovalSignIn,
  BrowserSessions,
  Deliveries,
  Enrollment,
  LoginRequests,
  LoginRequestStore,
  Newcomers,
  PasskeySignIn,
  PasswordProofs,
  ProofOfWork,
  RemoteSignIn,
  SignInPipeline,
  SignUp,
  SingleSignOn,
  Spraying,
  TicketRedemption,
  TurnedAway,
  MetadataHandOffs,
  UpstreamAttempts,
  UpstreamUsers,
];

export const signInReactions = [sessionReaction];

/** The pipeline, the table of methods, the login request and the browser session. It knows no protocol and no page. */
@Module({
  imports: [TokensModule],
  controllers: [EnterpriseController, HookTestController, SamlConnectionsController, UpstreamController],
  providers: [...exported, CompanyEntry, EnterpriseSync, LegacyPasswords, ProvisionedUsers, SignInHooks],
  exports: [TokensModule, ...exported],
})
export class SignInModule {
  constructor(accounts: Accounts, lastWayIn: LastWayIn) {
    lastWayIn.countWith(waysIn);
    accounts.addReactions(...signInReactions);
  }
}
