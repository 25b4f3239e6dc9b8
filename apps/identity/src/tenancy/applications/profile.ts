import { linkDomain } from '../organizations/own-domain.js';

/** An `ApplicationProfile`, selected from `identity.applications a`. */
export const profileJson = `json_build_object(
  'id', a.id, 'organizationId', a.organization_id, 'name', a.name, 'rpId', a.rp_id,
  'allowedOrigins', a.allowed_origins, 'userVerification', a.user_verification,
  'publishableKey', a.publishable_key, 'qrEnabled', a.qr_enabled, 'primaryQrBaseUrl', a.primary_qr_base_url,
  'qrSameNetworkOnly', a.qr_same_network_only, 'qrNumberMatching', a.qr_number_matching,
  'bridgeEnabled', a.bridge_enabled, 'androidApps', a.android_apps, 'iosApps', a.ios_apps,
  'authenticatorAttachment', a.authenticator_attachment, 'allowedAaguids', a.allowed_aaguids, 'attestationRoots', a.attestation_roots,
  'linkDomain', (select ${linkDomain} from identity.organizations o where o.id = a.organization_id),
  'publishClientDetails', (select publish_client_details from identity.organizations where id = a.organization_id))`;
