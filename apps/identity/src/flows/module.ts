import { themeProvider } from '@mellon/theme';
import { Module } from '@nestjs/common';
import { IdentitySettings } from '../kernel/settings.js';
import { TokenEndpoint } from '../protocols/backend-tokens/token-endpoint.js';
import { ProtocolsModule } from '../protocols/module.js';
import { Registration } from '../protocols/oidc/dynamic/registration.js';
import { OidcEndpoints } from '../protocols/oidc/endpoints.js';
import { Issuers } from '../protocols/oidc/issuers.js';
import { ScimEndpoints } from '../protocols/scim/endpoints.js';
import { AddressForms } from './account/address-forms.js';
import { AuthenticatorForms } from './account/authenticator-forms.js';
import { MeController } from './account/controller.js';
import { AccountOverview } from './account/overview.js';
import { OwnAccount } from './account/own-account.js';
import { OwnAddress } from './account/own-address.js';
import { OwnConsents } from './account/own-consents.js';
import { OwnFactors } from './account/own-factors.js';
import { OwnIdentities } from './account/own-identities.js';
import { PageSession } from './account/page-session.js';
import { AccountPages } from './account/pages.js';
import { OwnPasskeysController } from './account/passkeys.controller.js';
import { SelfService } from './account/self-service.js';
import { UndoPages } from './account/undo.pages.js';
import { OwnApprovalsController } from './approvals/controller.js';
import { ApprovalPages } from './approvals/pages.js';
import { ApprovalPasskeyController } from './approvals/passkey.controller.js';
import { CompanyAdministration } from './companies/administration.js';
import { ChooserPages } from './companies/chooser.pages.js';
import { CompanyFounding } from './companies/founding.js';
import { CompanyInvitationsController } from './companies/invitations.controller.js';
import { JoinPages } from './companies/join.pages.js';
import { CompanyJoining } from './companies/joining.js';
import { OwnCompaniesController } from './companies/own.controller.js';
import { CompanyPages } from './companies/pages.js';
import { CompanySwitching } from './companies/switching.js';
import { CompanyViews } from './companies/views.js';
import { ConnectionTests } from './connection-tests/connection-tests.js';
import { ConnectionTestsController } from './connection-tests/controller.js';
import { ConnectionTestPages } from './connection-tests/pages.js';
import { TicketsController } from './enrollment/controller.js';
import { DevicePages } from './enrollment/pages.js';
import { AssociationPages } from './hosting/association.pages.js';
import { BrandingPages } from './hosting/branding.pages.js';
import { LastApplication } from './hosting/browser-memory.js';
import { mountPages } from './hosting/mount-pages.js';
import { PageRouter } from './hosting/page-router.js';
import { protocolPages } from './hosting/protocol-pages.js';
import { Renderer } from './hosting/renderer.js';
import { RootPages } from './hosting/root.pages.js';
import { InvitationsController } from './invitations/controller.js';
import { Invitations } from './invitations/invitations.js';
import { InvitationPages } from './invitations/pages.js';
import { awayFromDomain } from './login/away-from-domain.js';
import { LoginController } from './login/controller.js';
import { FactorPages } from './login/factor.pages.js';
import { ForgotPasswordPages } from './login/forgot-password.pages.js';
import { firstLoginPage } from './login/login-form.js';
import { LoginMail } from './login/login-mail.js';
import { LoginRoutes } from './login/login-routes.js';
import { MagicLinkPages } from './login/magic-link.pages.js';
import { OfferPages } from './login/offer.pages.js';

import { LoginPages } from './login/pages.js';
import { PasswordPages } from './login/password.pages.js';
import { LoginProgress } from './login/progress.js';
import { HostedRecovery } from './lost-passkey/hosted-recovery.js';
import { LostPasskeyPages } from './lost-passkey/pages.js';
import { NewPasskeyController } from './new-passkey/controller.js';
import { OnboardingController } from './onboarding/controller.js';
import { OrganizationSetup } from './onboarding/organization-setup.js';
import { OnboardingPages } from './onboarding/pages.js';
import { SignUpLinks } from './onboarding/sign-ups.js';
import { ResetPages } from './password-reset/pages.js';
import { RecoveryController } from './recovery/controller.js';
import { OwnRecoveryController } from './recovery/own-recovery.controller.js';
import { SamlBrowsers } from './saml/browser.js';
import { SamlLogins } from './saml/logins.js';
import { SamlPages } from './saml/pages.js';
import { CompanySetup } from './setup-links/company-setup.js';
import { SetupLinksController } from './setup-links/controller.js';
import { SetupPages } from './setup-links/pages.js';
import { SetupLinks } from './setup-links/setup-links.js';
import { SetupView } from './setup-links/view.js';
import { SignUpFinishPages } from './sign-up/finish.pages.js';
import { HostedSignUp } from './sign-up/hosted-sign-up.js';
import { SignUpPages } from './sign-up/pages.js';
import { ApplicationArrivals } from './upstream/application-arrivals.js';
import { Arrivals } from './upstream/arrivals.js';
import { UnsolicitedPages } from './upstream/unsolicited.pages.js';
import { UpstreamExpiredPages } from './upstream/expired.pages.js';
import { LinkPages } from './upstream/link.pages.js';
import { LinkTickets } from './upstream/link-tickets.js';
import { OwnLinksController } from './upstream/links.controller.js';
import { UpstreamPages } from './upstream/pages.js';
import { RoundTrips } from './upstream/round-trips.js';
import { ConnectionSignInController } from './upstream/sign-in.controller.js';
import { WelcomePages } from './upstream/welcome.pages.js';

const pagesUnderIssuer = [
  AccountPages,
  ApprovalPages,
  BrandingPages,
  ChooserPages,
  CompanyPages,
  ConnectionTestPages,
  FactorPages,
  ForgotPasswordPages,
  InvitationPages,
  JoinPages,
  LinkPages,
  LoginPages,
  LostPasskeyPages,
  MagicLinkPages,
  OfferPages,
  PasswordPages,
  ResetPages,
  SamlPages,
  SetupPages,
  SignUpFinishPages,
  SignUpPages,
  UndoPages,
  UnsolicitedPages,
  UpstreamExpiredPages,
  UpstreamPages,
  WelcomePages,
];
const pagesAtRoot = [AssociationPages, DevicePages, OnboardingPages, RootPages];

/** What takes several steps: the hosted login, recovery, invitations, the account page and onboarding. */
@Module({
  imports: [ProtocolsModule],
  controllers: [
    ApprovalPasskeyController,
    CompanyInvitationsController,
    ConnectionSignInController,
    ConnectionTestsController,
    InvitationsController,
    LoginController,
    MeController,
    NewPasskeyController,
    OnboardingController,
    OwnApprovalsController,
    OwnCompaniesController,
    OwnLinksController,
    OwnPasskeysController,
    OwnRecoveryController,
    RecoveryController,
    SetupLinksController,
    TicketsController,
  ],
  providers: [
    AccountOverview,
    AddressForms,
    ApplicationArrivals,
    Arrivals,
    AuthenticatorForms,
    CompanyAdministration,
    CompanyFounding,
    CompanyJoining,
    CompanySetup,
    CompanySwitching,
    CompanyViews,
    ConnectionTests,
    Invitations,
    HostedRecovery,
    HostedSignUp,
    LastApplication,
    LinkTickets,
    LoginMail,
    LoginProgress,
    LoginRoutes,
    OrganizationSetup,
    OwnAccount,
    OwnAddress,
    OwnConsents,
    OwnFactors,
    OwnIdentities,
    PageRouter,
    PageSession,
    Renderer,
    RoundTrips,
    SamlBrowsers,
    SamlLogins,
    SelfService,
    SetupLinks,
    SetupView,
    SignUpLinks,
    ...pagesUnderIssuer,
    mountPages('underIssuer', [...pagesUnderIssuer, OidcEndpoints, Registration, ScimEndpoints]),
    ...pagesAtRoot,
    mountPages('atRoot', [...pagesAtRoot, TokenEndpoint]),
    themeProvider,
  ],
  exports: [ProtocolsModule, PageRouter, Renderer],
})
export class FlowsModule {
  constructor(
    issuers: Issuers,
    renderer: Renderer,
    lastApplication: LastApplication,
    settings: IdentitySettings,
  ) {
    issuers.usePages(
      protocolPages(
        renderer,
        lastApplication,
        (login, request, wanted) =>
          awayFromDomain(login, request, settings.MELLON_PUBLIC_URL) ??
          firstLoginPage(login, request, wanted),
      ),
    );
  }
}
