import { linkDomain } from '../organizations/own-domain.js';
import { settingsVersionOf } from '../organizations/settings-version.js';
import { offeredConnections } from './offered-connections.js';
import { accessOfClient, isUsable, resourcesOfClient } from './standing.js';

export const clientApplication = `
  a.id as "applicationId", a.name as "applicationName", a.publishable_key as "publishableKey", a.rp_id as "rpId",
  a.user_verification as "userVerification", a.rp_id_fixed as "rpIdFixed", ${linkDomain} as "linkDomain",
  a.api_audience as "apiAudience", a.qr_enabled as "qrEnabled", a.email_codes_enabled as "emailCodesEnabled",
  a.otp_recovery_enabled as "otpRecoveryEnabled", a.self_recovery_enabled as "selfRecoveryEnabled",
  to_json(a.sessions_ended_at) as "cutOffAt", a.hooks, o.slug, o.registration,
  o.status as "organizationStatus", o.verified_domain as "verifiedDomain",
  o.default_login_methods as "defaultLoginMethods", o.two_factor_policy as "twoFactorPolicy",
  a.company_required as "companyRequired", a.company_creation_enabled as "companyCreationEnabled",
  (select ${offeredConnections} from identity.connections k where organization_id = o.id and enabled and company is null) as providers
  from identity.applications a join identity.organizations o on o.id = a.organization_id`;

// Its ID tokens would have that API's audience. The API may have been registered after the client.
const isNamedLikeApi = `(c.registered_by = 'administrator' and exists (
  select from identity.audiences where organization_id = c.organization_id and audience = c.client_id))`;

// Its rows are kept until the settings' version changes, so a table that it is to read needs the trigger that renews that.
export const registered = `
  select c.id, c.client_id as "clientId", c.client_name as "clientName", c.client_type as "clientType", c.scope,
    c.application_type as "applicationType", c.redirect_uris as "redirectUris", c.grant_types as "grantTypes",
    c.post_logout_redirect_uris as "postLogoutRedirectUris", c.allowed_origins as "allowedOrigins",
    ${accessOfClient} as access, c.registered_by <> 'administrator' as "isDynamic",
    c.require_pkce as "requirePkce", c.skip_consent as "skipConsent", c.login_methods as "loginMethods",
    c.token_endpoint_auth_method as "tokenEndpointAuthMethod", c.connections, c.jwks, c.jwks_uri as "jwksUri", c.resources,
    c.backchannel_logout_uri as "backchannelLogoutUri", c.claim_mappings as "claimMappings",
    c.nonce_replaces_pkce as "nonceReplacesPkce", c.require_par as "requirePar", c.require_dpop as "requireDpop", c.saml, c.subject,
    ${settingsVersionOf('c.organization_id')},
    (select json_agg(json_build_object('id', k.id, 'digest', d.digest, 'expiresAt', k.expires_at))
      from identity.client_secrets k join identity.key_digests d on d.key_id = k.id
      where k.owner_id = c.id and k.revoked_at is null) as secrets,
    (select coalesce(json_agg(json_build_object('audience', r.audience, 'name', r.name, 'applicationId', r.application_id, 'scopes', r.scopes, 'hooks', owner.hooks) order by r.audience), '[]')
      from identity.audiences r join identity.applications owner on owner.id = r.application_id
      where r.organization_id = c.organization_id and r.audience = any (${resourcesOfClient}) and r.name is not null and owner.status = 'active') as apis,
    ${clientApplication} join identity.clients c on c.application_id = a.id
  where c.organization_id = $1 and c.client_id = $2 and ${isUsable} and a.status = 'active' and not ${isNamedLikeApi}`;

export const withEntityId = `
  select client_id as "clientId" from identity.clients
  where organization_id = $1 and md5(saml->>'entityId') = md5($2) and saml->>'entityId' = $2 and saml is not null and status <> 'revoked'`;

export interface InactiveClient {
  applicationId: string;
  reason: 'application_not_found' | 'client_inactive';
}

export const inactive = `
  select a.id as "applicationId", case when a.status = 'active' then 'client_inactive' else 'application_not_found' end as reason
  from identity.clients c join identity.applications a on a.id = c.application_id
  where c.organization_id = $1 and c.client_id = $2 and (not ${isUsable} or a.status <> 'active' or ${isNamedLikeApi})`;
