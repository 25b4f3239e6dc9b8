import { Module } from '@nestjs/common';
import { TokensModule } from '../tokens/module.js';
import { Accounts } from '../users/accounts/accounts.js';
import { Enrollment } from './enrollment/enrollment.js';
import { TicketRedemption } from './enrollment/redemption.js';
import { TurnedAway } from './failures/turned-away.js';
import { AccessCheck } from './login-requests/access-check.js';
import { LoginRequests } from './login-requests/login-requests.js';
import { LoginRequestStore } from './login-requests/store.js';
import { sessionReaction } from './methods/session-reaction.js';
import { PasskeySignIn } from './passkey/passkey-sign-in.js';
import { SignUp } from './passkey/sign-up.js';
import { SignInPipeline } from './pipeline/pipeline.js';
import { RemoteSignIn } from './remote/remote-sign-in.js';

const exported = [
  AccessCheck,
  Enrollment,
  LoginRequests,
  LoginRequestStore,
  PasskeySignIn,
  RemoteSignIn,
  SignInPipeline,
  SignUp,
  TicketRedemption,
  TurnedAway,
];

/** The pipeline, the table of methods and the login request. It knows no protocol and no page. */
@Module({
  imports: [TokensModule],
  providers: exported,
  exports: [TokensModule, ...exported],
})
export class SignInModule {
  constructor(accounts: Accounts) {
    accounts.addReactions(sessionReaction);
  }
}
