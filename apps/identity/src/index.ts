import { EventStoreModule } from '@mellon/event-store';
import type { ServiceDefinition } from '@mellon/service';
import { Module } from '@nestjs/common';
import { Accounts } from './accounts/accounts.js';
import { Enrollment } from './accounts/enrollment.js';
import { Pruning } from './accounts/pruning.js';
import { ApplicationsController } from './applications/controller.js';
import { ApplicationDirectory } from './applications/directory.js';
import { Codes } from './codes/codes.js';
import { CodeDigits } from './codes/digits.js';
import { RecoveryController } from './codes/recovery.controller.js';
import { EmailSignInController } from './codes/sign-in.controller.js';
import { KeysController } from './keys/controller.js';
import { MailController } from './mail/controller.js';
import { OrganizationsController } from './organizations/controller.js';
import { OrganizationDirectory } from './organizations/directory.js';
import { BackendPasskeysController } from './passkeys/backend.controller.js';
import { OwnPasskeysController } from './passkeys/own.controller.js';
import { SessionsController } from './sessions/controller.js';
import { SessionValidator } from './sessions/validator.js';
import { IdentitySettings } from './settings.js';
import { SignInController } from './sign-in/controller.js';
import { Entrances } from './sign-in/entrances.js';
import { PasskeySignIn } from './sign-in/passkey-sign-in.js';
import { RemoteSignIn } from './sign-in/remote-sign-in.js';
import { SignUp } from './sign-in/sign-up.js';
import { TicketsController } from './tickets/controller.js';
import { TicketIssuer } from './tickets/issuer.js';
import { TicketRedemption } from './tickets/redemption.js';
import { JwksController } from './tokens/controller.js';
import { SessionTokens } from './tokens/session-tokens.js';
import { SigningKeys } from './tokens/signing-keys.js';
import { UsersController } from './users/controller.js';
import { UserDirectory } from './users/directory.js';

export { initializeServer } from './admin-tokens/initialize.js';
export { identitySchema as schema } from './schema.js';

@Module({
  imports: [EventStoreModule],
  controllers: [
    ApplicationsController,
    BackendPasskeysController,
    EmailSignInController,
    JwksController,
    KeysController,
    MailController,
    OrganizationsController,
    OwnPasskeysController,
    RecoveryController,
    SessionsController,
    SignInController,
    TicketsController,
    UsersController,
  ],
  providers: [
    Accounts,
    ApplicationDirectory,
    CodeDigits,
    Codes,
    Enrollment,
    Entrances,
    OrganizationDirectory,
    PasskeySignIn,
    Pruning,
    RemoteSignIn,
    SessionTokens,
    SessionValidator,
    SigningKeys,
    SignUp,
    TicketIssuer,
    TicketRedemption,
    UserDirectory,
  ],
})
class IdentityModule {}

export const service: ServiceDefinition = {
  name: 'identity',
  module: IdentityModule,
  settings: [IdentitySettings],
  needs: ['database', 'short-lived-store', 'event-bus'],
};
