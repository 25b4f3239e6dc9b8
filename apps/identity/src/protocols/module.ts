import { Module } from '@nestjs/common';
import { SignInModule } from '../sign-in/module.js';
import { TokenEndpoint } from './backend-tokens/token-endpoint.js';
import { BackchannelLogoutController } from './oidc/backchannel-logout.controller.js';
import { Ciba } from './oidc/ciba/ciba.js';
import { CibaPolls } from './oidc/ciba/polls.js';
import { DirectController } from './oidc/direct/controller.js';
import { DirectTokens } from './oidc/direct/tokens.js';
import { UserGrants } from './oidc/direct/user-grants.js';
import { DiscoveryController } from './oidc/discovery.controller.js';
import { MetadataDocuments } from './oidc/dynamic/metadata-documents.js';
import { Registration } from './oidc/dynamic/registration.js';
import { OidcEndpoints } from './oidc/endpoints.js';
import { Issuers } from './oidc/issuers.js';
import { Logout } from './oidc/logout.js';
import { ProviderMiddleware } from './oidc/middleware.js';
import { OneTimeProofs } from './oidc/one-time-proofs.js';
import { Prompts } from './oidc/prompts.js';
import { ProviderSettings } from './oidc/provider-settings.js';
import { RefreshTokens } from './oidc/storage/refresh-tokens.js';
import { OidcStorage } from './oidc/storage/storage.js';
import { TokenExchange } from './oidc/token-exchange/grant.js';
import { ExchangeSubjects } from './oidc/token-exchange/subjects.js';
import { SamlProviderController } from './saml/admin.controller.js';
import { SamlArrivals } from './saml/arrivals.js';
import { SamlRequestsController } from './saml/requests.controller.js';
import { SamlResponses } from './saml/responses.js';
import { SamlSteps } from './saml/steps.js';
import { ScimEndpoints } from './scim/endpoints.js';
import { ScimQueries } from './scim/queries.js';
import { ScimResources } from './scim/resources.js';
import { ActionsController } from './v1/actions.controller.js';
import { SignInController } from './v1/controller.js';
import { EmailSignInController } from './v1/email-code.controller.js';
import { RemoteController } from './v1/remote.controller.js';
import { EmailSignUpController } from './v1/sign-up.controller.js';

const saml = [SamlArrivals, SamlResponses, SamlSteps];

/** Translates `/v1`, SAML and OpenID Connect into the layers before it. It knows no page. */
@Module({
  imports: [SignInModule],
  controllers: [
    ActionsController,
    BackchannelLogoutController,
    DirectController,
    DiscoveryController,
    EmailSignInController,
    EmailSignUpController,
    RemoteController,
    SamlProviderController,
    SamlRequestsController,
    SignInController,
  ],
  providers: [
    Ciba,
    CibaPolls,
    DirectTokens,
    ExchangeSubjects,
    Issuers,
    Logout,
    MetadataDocuments,
    OidcEndpoints,
    OidcStorage,
    OneTimeProofs,
    Prompts,
    ProviderMiddleware,
    ProviderSettings,
    RefreshTokens,
    Registration,
    ...saml,
    ScimEndpoints,
    ScimQueries,
    ScimResources,
    TokenEndpoint,
    TokenExchange,
    UserGrants,
  ],
  exports: [
    SignInModule,
    Issuers,
    OidcEndpoints,
    Registration,
    ...saml,
    ScimEndpoints,
    TokenEndpoint,
    TokenExchange,
  ],
})
export class ProtocolsModule {}
