import { EventStoreModule } from '@mellon/event-store';
import { Module } from '@nestjs/common';
import { Accounts } from './accounts/accounts.js';
import { Enrollment } from './accounts/enrollment.js';
import { Pruning } from './accounts/pruning.js';
import { ActionsController } from './actions/controller.js';
import { AccessController } from './admin-tokens/controller.js';
import { ScopeController } from './admin/scope.controller.js';
import { Applications } from './applications/applications.js';
import { AssociationsController } from './applications/associations.controller.js';
import { BackendApplicationsController } from './applications/backend.controller.js';
import { ApplicationsController } from './applications/controller.js';
import { ApplicationDirectory } from './applications/directory.js';
import { AuditController } from './audit/controller.js';
import { AuditFiling } from './audit/filing.js';
import { AuditRetention } from './audit/retention.js';
import { SignInCounts } from './audit/sign-in-counts.js';
import { StatsController } from './audit/stats.controller.js';
import { AuditTrail } from './audit/trail.js';
import { ClientsController } from './clients/controller.js';
import { ClientDirectory } from './clients/directory.js';
import { Codes } from './codes/codes.js';
import { CodeDigits } from './codes/digits.js';
import { RecoveryController } from './codes/recovery.controller.js';
import { EmailSignInController } from './codes/sign-in.controller.js';
import { ConfigController } from './config/controller.js';
import { ServerConfig } from './config/server-config.js';
import { ClaimsController } from './definitions/claims.controller.js';
import { ApplicationDefinitions } from './definitions/definitions.js';
import { PermissionsController } from './definitions/permissions.controller.js';
import { RolesController } from './definitions/roles.controller.js';
import { ExportsController } from './exports/controller.js';
import { UserClaimsController } from './grants/claims.controller.js';
import { UserRolesController } from './grants/roles.controller.js';
import { KeysController } from './keys/controller.js';
import { MailController } from './mail/controller.js';
import { BrandingController } from './organizations/branding.controller.js';
import { OrganizationsController } from './organizations/controller.js';
import { OrganizationDirectory } from './organizations/directory.js';
import { OrganizationLifecycleController } from './organizations/lifecycle.controller.js';
import { AdminPasskeysController } from './passkeys/admin.controller.js';
import { BackendPasskeysController } from './passkeys/backend.controller.js';
import { OwnPasskeysController } from './passkeys/own.controller.js';
import { PrivacyController } from './privacy/controller.js';
import { Removal } from './privacy/removal.js';
import { ProvisioningController } from './provisioning/controller.js';
import { Importer } from './provisioning/importer.js';
import { AdminSessionsController } from './sessions/admin.controller.js';
import { SessionsController } from './sessions/controller.js';
import { SessionSweep } from './sessions/sweep.js';
import { SessionValidator } from './sessions/validator.js';
import { SignInController } from './sign-in/controller.js';
import { Entrances } from './sign-in/entrances.js';
import { PasskeySignIn } from './sign-in/passkey-sign-in.js';
import { RemoteSignIn } from './sign-in/remote-sign-in.js';
import { SignUp } from './sign-in/sign-up.js';
import { TicketsController } from './tickets/controller.js';
import { TicketIssuer } from './tickets/issuer.js';
import { TicketRedemption } from './tickets/redemption.js';
import { KeyCustody } from './tokens/key-custody.js';
import { SigningKeysController } from './tokens/keys.controller.js';
import { SessionTokens } from './tokens/session-tokens.js';
import { SigningKeys } from './tokens/signing-keys.js';
import { AdminUsersController } from './users/admin.controller.js';
import { UsersController } from './users/controller.js';
import { UserDirectory } from './users/directory.js';

@Module({
  imports: [EventStoreModule],
  controllers: [
    AccessController,
    ActionsController,
    AdminPasskeysController,
    AdminSessionsController,
    AdminUsersController,
    ApplicationsController,
    AssociationsController,
    AuditController,
    BackendApplicationsController,
    BackendPasskeysController,
    BrandingController,
    ClaimsController,
    ClientsController,
    ConfigController,
    EmailSignInController,
    ExportsController,
    KeysController,
    MailController,
    OrganizationLifecycleController,
    OrganizationsController,
    OwnPasskeysController,
    PermissionsController,
    PrivacyController,
    ProvisioningController,
    RecoveryController,
    RolesController,
    ScopeController,
    SessionsController,
    SignInController,
    SigningKeysController,
    StatsController,
    TicketsController,
    UserClaimsController,
    UserRolesController,
    UsersController,
  ],
  providers: [
    Accounts,
    ApplicationDefinitions,
    ApplicationDirectory,
    Applications,
    AuditFiling,
    AuditRetention,
    AuditTrail,
    ClientDirectory,
    CodeDigits,
    Codes,
    Enrollment,
    Entrances,
    Importer,
    KeyCustody,
    OrganizationDirectory,
    PasskeySignIn,
    Pruning,
    RemoteSignIn,
    Removal,
    ServerConfig,
    SessionSweep,
    SessionTokens,
    SessionValidator,
    SignInCounts,
    SignUp,
    SigningKeys,
    TicketIssuer,
    TicketRedemption,
    UserDirectory,
  ],
})
export class IdentityModule {}
