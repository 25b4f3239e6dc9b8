import { EventStoreModule } from '@mellon/event-store';
import type { ServiceDefinition } from '@mellon/service';
import { Module } from '@nestjs/common';
import { ApplicationDirectory } from './applications/directory.js';
import { ApplicationsController } from './applications/controller.js';
import { KeysController } from './keys/controller.js';
import { OrganizationsController } from './organizations/controller.js';
import { OrganizationDirectory } from './organizations/directory.js';
import { SessionsController } from './sessions/controller.js';
import { SessionPruning } from './sessions/pruning.js';
import { SessionValidator } from './sessions/validator.js';
import { IdentitySettings } from './settings.js';
import { SignInController } from './sign-in/controller.js';
import { Entrances } from './sign-in/entrances.js';
import { PasskeySignIn } from './sign-in/passkey-sign-in.js';
import { RemoteSignIn } from './sign-in/remote-sign-in.js';
import { SignUp } from './sign-in/sign-up.js';
import { JwksController } from './tokens/controller.js';
import { SessionTokens } from './tokens/session-tokens.js';
import { SigningKeys } from './tokens/signing-keys.js';

export { initializeServer } from './admin-tokens/initialize.js';
export { identitySchema as schema } from './schema.js';

@Module({
  imports: [EventStoreModule],
  controllers: [
    ApplicationsController,
    JwksController,
    KeysController,
    OrganizationsController,
    SessionsController,
    SignInController,
  ],
  providers: [
    ApplicationDirectory,
    Entrances,
    OrganizationDirectory,
    PasskeySignIn,
    RemoteSignIn,
    SessionPruning,
    SessionTokens,
    SessionValidator,
    SigningKeys,
    SignUp,
  ],
})
class IdentityModule {}

export const service: ServiceDefinition = {
  name: 'identity',
  module: IdentityModule,
  settings: [IdentitySettings],
  needs: ['database', 'event-bus'],
};
