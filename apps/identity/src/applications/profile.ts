/** An `ApplicationProfile`, selected from `identity.applications a`. */
export const profileJson = `json_build_object(
  'id', a.id, 'organizationId', a.organization_id, 'name', a.name, 'rpId', a.rp_id,
  'allowedOrigins', a.allowed_origins, 'userVerification', a.user_verification)`;
