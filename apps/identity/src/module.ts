import { EventStoreModule } from '@mellon/event-store';
import { themeProvider } from '@mellon/theme';
import { Module } from '@nestjs/common';
import { Accounts } from './accounts/accounts.js';
import { Enrollment } from './accounts/enrollment.js';
import { LastWayIn } from './accounts/last-way-in.js';
import { Pruning } from './accounts/pruning.js';
import { ActionsController } from './actions/controller.js';
import { AccessController } from './admin-tokens/controller.js';
import { ScopeController } from './admin/scope.controller.js';
import { Applications } from './applications/applications.js';
import { AssociationsController } from './applications/associations.controller.js';
import { BackendApplicationsController } from './applications/backend.controller.js';
import { ApplicationsController } from './applications/controller.js';
import { ApplicationDirectory } from './applications/directory.js';
import { HostedApplications } from './applications/hosted.js';
import { AuditController } from './audit/controller.js';
import { AuditFiling } from './audit/filing.js';
import { AuditRetention } from './audit/retention.js';
import { SignInCounts } from './audit/sign-in-counts.js';
import { StatsController } from './audit/stats.controller.js';
import { AuditTrail } from './audit/trail.js';
import { TurnedAway } from './audit/turned-away.js';
import { ClientsController } from './clients/controller.js';
import { ClientDirectory } from './clients/directory.js';
import { Codes } from './codes/codes.js';
import { CodeDigits } from './codes/digits.js';
import { RecoveryController } from './codes/recovery.controller.js';
import { EmailSignInController } from './codes/sign-in.controller.js';
import { ConfigController } from './config/controller.js';
import { DefaultOrganization } from './config/default-organization.js';
import { ServerConfig } from './config/server-config.js';
import { ClaimsController } from './definitions/claims.controller.js';
import { ApplicationDefinitions } from './definitions/definitions.js';
import { PermissionsController } from './definitions/permissions.controller.js';
import { RolesController } from './definitions/roles.controller.js';
import { ExportsController } from './exports/controller.js';
import { AdminFactorsController } from './factors/admin.controller.js';
import { Authenticators } from './factors/authenticators.js';
import { UserClaimsController } from './grants/claims.controller.js';
import { UserRolesController } from './grants/roles.controller.js';
import { InvitationsController } from './invitations/controller.js';
import { ApplicationKeys } from './keys/application-keys.js';
import { KeysController } from './keys/controller.js';
import { PendingLogins } from './login/pending-logins.js';
import { LoginProgress } from './login/progress.js';
import { MailController } from './mail/controller.js';
import { MasterKeyring } from './master-keyring.js';
import { AuthenticatorForms } from './me/authenticator-forms.js';
import { MeController } from './me/controller.js';
import { AccountOverview } from './me/overview.js';
import { OwnAccount } from './me/own-account.js';
import { OwnFactors } from './me/own-factors.js';
import { Selves } from './me/selves.js';
import { AccessTokens } from './oidc/access-tokens.js';
import { OidcClients } from './oidc/clients.js';
import { DiscoveryController } from './oidc/discovery.controller.js';
import { Grants } from './oidc/grants.js';
import { Issuers } from './oidc/issuers.js';
import { SingleSignOn } from './oidc/single-sign-on.js';
import { OidcStorage } from './oidc/storage/storage.js';
import { OnboardingController } from './onboarding/controller.js';
import { Founding } from './onboarding/founding.js';
import { SignUpLinks } from './onboarding/sign-ups.js';
import { BrandingController } from './organizations/branding.controller.js';
import { OrganizationsController } from './organizations/controller.js';
import { OrganizationDirectory } from './organizations/directory.js';
import { OrganizationLifecycleController } from './organizations/lifecycle.controller.js';
import { AdminPasskeysController } from './passkeys/admin.controller.js';
import { BackendPasskeysController } from './passkeys/backend.controller.js';
import { OwnPasskeysController } from './passkeys/own.controller.js';
import { AdminPasswordsController } from './passwords/admin.controller.js';
import { Guesses } from './passwords/guesses.js';
import { PrivacyController } from './privacy/controller.js';
import { Removal } from './privacy/removal.js';
import { ConsoleSessions } from './console/sessions.js';
import { NewRecoveryCodes } from './factors/new-recovery-codes.js';
import { AccessCheck } from './login/access-check.js';
import { PasskeyRevocation } from './passkeys/revocation.js';
import { RefusalPace } from './passwords/refusal-pace.js';
import { ProvisioningController } from './provisioning/controller.js';
import { Importer } from './provisioning/importer.js';
import { AdminSessionsController } from './sessions/admin.controller.js';
import { SessionsController } from './sessions/controller.js';
import { SessionCutOffController } from './sessions/cut-off.controller.js';
import { SessionSweep } from './sessions/sweep.js';
import { SessionValidator } from './sessions/validator.js';
import { SignInController } from './sign-in/controller.js';
import { RemoteController } from './sign-in/remote.controller.js';
import { Entrances } from './sign-in/entrances.js';
import { PasskeySignIn } from './sign-in/passkey-sign-in.js';
import { RemoteSignIn } from './sign-in/remote-sign-in.js';
import { SignUp } from './sign-in/sign-up.js';
import { Renderer } from './site/renderer.js';
import { siteProviders } from './site/site-map.js';
import { TicketsController } from './tickets/controller.js';
import { TicketIssuer } from './tickets/issuer.js';
import { TicketRedemption } from './tickets/redemption.js';
import { KeyCustody } from './tokens/key-custody.js';
import { SigningKeysController } from './tokens/keys.controller.js';
import { SessionTokens } from './tokens/session-tokens.js';
import { SigningKeys } from './tokens/signing-keys.js';
import { TokenValidationController } from './tokens/validation.controller.js';
import { AdminMigrationController } from './user-import/admin.controller.js';
import { MigrationController } from './user-import/controller.js';
import { UserExporter } from './user-import/exporter.js';
import { PreviewController } from './site/preview.controller.js';
import { UserImporter } from './user-import/importer.js';
import { AdminUsersController } from './users/admin.controller.js';
import { UsersController } from './users/controller.js';
import { UserDirectory } from './users/directory.js';

@Module({
  imports: [EventStoreModule],
  controllers: [
    AccessController,
    ActionsController,
    AdminFactorsController,
    AdminMigrationController,
    AdminPasskeysController,
    AdminPasswordsController,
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
    DiscoveryController,
    EmailSignInController,
    ExportsController,
    InvitationsController,
    KeysController,
    MailController,
    MeController,
    MigrationController,
    OnboardingController,
    OrganizationLifecycleController,
    OrganizationsController,
    OwnPasskeysController,
    PermissionsController,
    PrivacyController,
    PreviewController,
    ProvisioningController,
    RecoveryController,
    RemoteController,
    RolesController,
    ScopeController,
    SessionCutOffController,
    SessionsController,
    SignInController,
    SigningKeysController,
    StatsController,
    TicketsController,
    TokenValidationController,
    UserClaimsController,
    UserRolesController,
    UsersController,
  ],
  providers: [
    AccessCheck,
    AccessTokens,
    AccountOverview,
    Accounts,
    ApplicationDefinitions,
    ApplicationDirectory,
    ApplicationKeys,
    Applications,
    AuditFiling,
    AuditRetention,
    AuditTrail,
    AuthenticatorForms,
    Authenticators,
    ClientDirectory,
    CodeDigits,
    Codes,
    ConsoleSessions,
    DefaultOrganization,
    Enrollment,
    Entrances,
    Founding,
    Grants,
    Guesses,
    HostedApplications,
    Importer,
    Issuers,
    KeyCustody,
    LastWayIn,
    LoginProgress,
    MasterKeyring,
    NewRecoveryCodes,
    OidcClients,
    OidcStorage,
    OrganizationDirectory,
    OwnAccount,
    OwnFactors,
    PasskeyRevocation,
    PasskeySignIn,
    PendingLogins,
    Pruning,
    RefusalPace,
    RemoteSignIn,
    Removal,
    Renderer,
    Selves,
    ServerConfig,
    SessionSweep,
    SessionTokens,
    SessionValidator,
    SignInCounts,
    SignUp,
    SignUpLinks,
    SigningKeys,
    SingleSignOn,
    TicketIssuer,
    TicketRedemption,
    TurnedAway,
    UserDirectory,
    UserExporter,
    UserImporter,
    ...siteProviders,
    themeProvider,
  ],
})
export class IdentityModule {}
