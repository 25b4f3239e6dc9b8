import { Module } from '@nestjs/common';
import { UsersModule } from '../users/module.js';
import { ApplicationKeys } from './backend-keys/application-keys.js';
import { ClientSessions } from './client-sessions/client-sessions.js';
import { Hooks } from './hooks/hooks.js';
import { AccessTokenClaims } from './issuing/access-token-claims.js';
import { SessionTokens } from './issuing/session-tokens.js';
import { TokenHooks } from './issuing/token-hooks.js';
import { RevocationFeedController } from './revocation-feed/controller.js';
import { RevocationFeed } from './revocation-feed/feed.js';
import { SamlSigningKeys } from './saml-keys/saml-keys.js';
import { AdminSessionsController } from './sessions/admin.controller.js';
import { SessionCutOffController } from './sessions/cut-off.controller.js';
import { SessionSweep } from './sessions/sweep.js';
import { UserSessionSweep } from './sessions/user-sweep.js';
import { SigningKeysController } from './signing-keys/controller.js';
import { KeyCustody } from './signing-keys/key-custody.js';
import { SigningKeys } from './signing-keys/signing-keys.js';
import { AccessTokens } from './validation/access-tokens.js';
import { ActionTokens } from './validation/action-tokens.js';
import { SessionsController } from './validation/sessions.controller.js';
import { TokenValidationController } from './validation/tokens.controller.js';
import { SessionValidator } from './validation/validator.js';

const exported = [
  AccessTokenClaims,
  AccessTokens,
  ActionTokens,
  ApplicationKeys,
  ClientSessions,
  Hooks,
  SamlSigningKeys,
  SessionTokens,
  SessionValidator,
  SigningKeys,
  TokenHooks,
];

/** Signing keys and sessions, and the tokens that are issued, validated and revoked for them. */
@Module({
  imports: [UsersModule],
  controllers: [
    AdminSessionsController,
    RevocationFeedController,
    SessionCutOffController,
    SessionsController,
    SigningKeysController,
    TokenValidationController,
  ],
  providers: [...exported, KeyCustody, RevocationFeed, SessionSweep, UserSessionSweep],
  exports: [UsersModule, ...exported],
})
export class TokensModule {}
