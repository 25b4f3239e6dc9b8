// Made by `npm run generate` from the contracts. Do not edit it.

type AuthRegistered = {
  /** The organization's id. */
  tenant_id: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  ip_address?: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  user_agent?: string;
  application_id: string;
  user_id: string;
  external_user_id: string;
  /** An entity is a kiosk, a device or an agent. */
  user_type: "person" | "entity";
  session_id: string;
  /** Such as `passkey`, `qr`, `bridge`, `device`, `ciba`, `email_code`, `password`, `magic_link` or `federated`. */
  method: string;
  credential_id?: string;
  /** The authenticator checked a PIN, face or fingerprint. */
  user_verified?: boolean;
  /** The passkey can be synced. */
  backup_eligible?: boolean;
  /** The passkey is synced. */
  backed_up?: boolean;
  /** The connection, if an upstream provider authenticated the user. */
  connection_id?: string;
  /** Such as `totp`, `email` or `recovery_code`. */
  second_factor?: string;
  /** The OIDC client, if it was for one. */
  client_id?: string;
  /** The company, if it was in one. */
  company_id?: string;
  /** It rests on the browser's earlier sign-in. */
  single_sign_on?: boolean;
};

type ImpersonationRequested = {
  /** The organization's id. */
  tenant_id: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  ip_address?: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  user_agent?: string;
  application_id: string;
  user_id: string;
  external_user_id: string;
  /** An entity is a kiosk, a device or an agent. */
  user_type: "person" | "entity";
  session_id: string;
  client_id: string;
  /** The administrator's user id, or the id of an admin token that is nobody's. */
  impersonator_id: string;
  expires_at: string;
};

type UserCreated = {
  /** The organization's id. */
  tenant_id: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  ip_address?: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  user_agent?: string;
  user_id: string;
  external_user_id: string;
  /** An entity is a kiosk, a device or an agent. */
  user_type: "person" | "entity";
};

type ConsentGiven = {
  /** The organization's id. */
  tenant_id: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  ip_address?: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  user_agent?: string;
  application_id: string;
  user_id: string;
  external_user_id: string;
  /** An entity is a kiosk, a device or an agent. */
  user_type: "person" | "entity";
  client_id: string;
  scopes: string[];
};

type CredentialApproved = {
  /** The organization's id. */
  tenant_id: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  ip_address?: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  user_agent?: string;
  user_id: string;
  external_user_id: string;
  /** An entity is a kiosk, a device or an agent. */
  user_type: "person" | "entity";
  credential_id: string;
  rp_id: string;
};

type ModuleCreated = {
  /** The organization's id. */
  tenant_id: string;
  application_id: string;
  id: string;
  slug: string;
};

type ModuleUpdated = {
  /** The organization's id. */
  tenant_id: string;
  application_id: string;
  id: string;
  slug: string;
  /** The names of the fields that changed. */
  changed: string[];
};

type HookCreated = {
  /** The organization's id. */
  tenant_id: string;
  application_id: string;
  hook_id: string;
  point: string;
};

type ClientSecretIssued = {
  /** The organization's id. */
  tenant_id: string;
  application_id: string;
  client_id: string;
  secret_id: string;
};

type UserDeactivated = {
  /** The organization's id. */
  tenant_id: string;
  user_id: string;
  external_user_id: string;
  /** An entity is a kiosk, a device or an agent. */
  user_type: "person" | "entity";
};

type UserRoleAssigned = {
  /** The organization's id. */
  tenant_id: string;
  application_id: string;
  user_id: string;
  external_user_id: string;
  /** An entity is a kiosk, a device or an agent. */
  user_type: "person" | "entity";
  role_id: string;
  role: string;
};

type UserClaimSet = {
  /** The organization's id. */
  tenant_id: string;
  application_id: string;
  user_id: string;
  external_user_id: string;
  /** An entity is a kiosk, a device or an agent. */
  user_type: "person" | "entity";
  claim_id: string;
  claim: string;
};

type GroupCreated = {
  /** The organization's id. */
  tenant_id: string;
  group_id: string;
  company_id?: string;
  slug: string;
};

type GroupMemberAdded = {
  /** The organization's id. */
  tenant_id: string;
  group_id: string;
  company_id?: string;
  user_id: string;
  external_user_id: string;
  /** An entity is a kiosk, a device or an agent. */
  user_type: "person" | "entity";
};

type SessionRequested = {
  /** The organization's id. */
  tenant_id: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  ip_address?: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  user_agent?: string;
  application_id: string;
  /** The user's session takes this id over once it is approved. */
  session_id: string;
  /** Such as `qr` or `bridge`. */
  method: string;
  /** Such as `sign_in`, `sign_up` or `enroll`. */
  purpose: string;
};

type SessionApproved = {
  /** The organization's id. */
  tenant_id: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  ip_address?: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  user_agent?: string;
  application_id: string;
  /** The user's session takes this id over once it is approved. */
  session_id: string;
  /** Such as `qr` or `bridge`. */
  method: string;
  /** Such as `sign_in`, `sign_up` or `enroll`. */
  purpose: string;
  user_id: string;
  external_user_id: string;
  /** An entity is a kiosk, a device or an agent. */
  user_type: "person" | "entity";
  credential_id?: string;
  /** The authenticator checked a PIN, face or fingerprint. */
  user_verified?: boolean;
  /** The passkey can be synced. */
  backup_eligible?: boolean;
  /** The passkey is synced. */
  backed_up?: boolean;
};

type MailSent = {
  /** The organization's id. */
  tenant_id: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  ip_address?: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  user_agent?: string;
  application_id: string;
  user_id: string;
  mail_id: string;
  /** Such as `recovery_code` or `passkey_added`. */
  kind: string;
  reason?: string;
};

type WebhookEndpointCreated = {
  /** The organization's id. */
  tenant_id: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  ip_address?: string;
  /** Of the browser that caused the event, if the organization has opted in. */
  user_agent?: string;
  application_id: string;
  endpoint_id: string;
};

export interface EventDataByType {
  /** A user signed up or got their first passkey, and is signed in. */
  "auth.registered": AuthRegistered;
  /** A user signed in. */
  "auth.authenticated": AuthRegistered;
  /** A sign-in was refused, or a passkey, a password, a code or a PIN. The passkey's fields are as claimed, and unproven. */
  "auth.failed": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    /** Such as `passkey`, `qr`, `bridge`, `device`, `ciba`, `email_code`, `password`, `magic_link` or `federated`. */
    method: string;
    /** Such as `sign_in`, `sign_up`, `enroll`, `recover`, `add` or `action`. */
    purpose: string;
    /** The error's code. */
    reason: string;
    /** The cross-device session, if it happened in one. */
    session_id?: string;
    /** The OIDC client that refused, if one did. */
    client_id?: string;
    user_id?: string;
    external_user_id?: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type?: "person" | "entity";
    credential_id?: string;
    /** The authenticator checked a PIN, face or fingerprint. */
    user_verified?: boolean;
    /** The passkey can be synced. */
    backup_eligible?: boolean;
    /** The passkey is synced. */
    backed_up?: boolean;
  };
  /** Many passwords were wrong, across accounts. It is told once in 15 minutes for each scope and defence. */
  "auth.attack_detected": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    /** Such as `password_spraying`. */
    kind: string;
    /** Such as `address` or `organization`. */
    scope: string;
    /** Such as `proof_of_work` or `refusal`. */
    defence: string;
  };
  /** A sign-in was accepted, but its passkey behaved oddly, or went round "SSO only". */
  "auth.risk_detected": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    session_id: string;
    /** Such as `passkey`, `qr`, `bridge`, `device`, `ciba`, `email_code`, `password`, `magic_link` or `federated`. */
    method: string;
    credential_id?: string;
    /** The authenticator checked a PIN, face or fingerprint. */
    user_verified?: boolean;
    /** The passkey can be synced. */
    backup_eligible?: boolean;
    /** The passkey is synced. */
    backed_up?: boolean;
    /** The connection, if an upstream provider authenticated the user. */
    connection_id?: string;
    /** Such as `totp`, `email` or `recovery_code`. */
    second_factor?: string;
    /** The OIDC client, if it was for one. */
    client_id?: string;
    /** The company, if it was in one. */
    company_id?: string;
    /** It rests on the browser's earlier sign-in. */
    single_sign_on?: boolean;
    /** Such as `counter_not_increased`, `backup_eligibility_changed` or `sso_exemption_used`. */
    reason: string;
  };
  /** A passkey approved a payload. */
  "action.signed": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    user_id: string;
    session_id: string;
    passkey_id: string;
    /** The action token's `jti`. */
    action_id: string;
    action_type: string;
    payload_hash: string;
  };
  /** An OIDC client asked a user for approval. The application can now show the request. */
  "approval.requested": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    approval_id: string;
    client_id: string;
    expires_at: string;
  };
  /** The user approved it with a passkey. */
  "approval.approved": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    approval_id: string;
    client_id: string;
    /** The client's new session. */
    session_id: string;
  };
  /** The user denied it. */
  "approval.denied": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    approval_id: string;
    client_id: string;
  };
  /** A user signed out. */
  "session.logout": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    session_id: string;
    /** The OIDC client, if it was for one. */
    client_id?: string;
    /** The company, if it was in one. */
    company_id?: string;
    /** It was an administrator's, who acted as the user. */
    impersonated?: boolean;
    logged_out_at: string;
  };
  /** A session was ended before its time. */
  "session.revoked": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    session_id: string;
    /** The OIDC client, if it was for one. */
    client_id?: string;
    /** The company, if it was in one. */
    company_id?: string;
    /** It was an administrator's, who acted as the user. */
    impersonated?: boolean;
    revoked_at: string;
    /** Such as `user`, `application`, `administrator`, `recovery`, `token_reuse` or `uncollected`. */
    revoked_by: string;
  };
  /** An administrator got a token with which to act as a user. Their reason is in the audit trail. */
  "impersonation.requested": ImpersonationRequested;
  /** A client exchanged that token, which opened the session. */
  "impersonation.started": ImpersonationRequested;
  /** A user signed up, or was created. */
  "user.created": UserCreated;
  /** A user's details changed. */
  "user.updated": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    /** The names of the fields that changed. */
    changed: string[];
  };
  /** A change of address was undone from the earlier mailbox. Somebody else may have been in the account. */
  "user.email_change_undone": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    /** It is false if another user has the earlier address by now. */
    restored: boolean;
  };
  /** An invitation was sent. */
  "user.invited": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
  };
  /** A user accepted the organization's terms at sign-up. */
  "user.terms_accepted": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    terms_url: string;
  };
  /** A user was deleted. */
  "user.deleted": UserCreated;
  /** A user allowed an OIDC client these scopes, of which at least one is new. */
  "consent.given": ConsentGiven;
  /** A user took back all that they had allowed a client, whose sessions end. */
  "consent.withdrawn": ConsentGiven;
  /** A user's account at an upstream provider can now sign them in. */
  "identity.linked": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    connection_id: string;
  };
  /** It no longer can. */
  "identity.unlinked": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    connection_id: string;
    /** Such as `user`, `administrator` or `recovery`. */
    reason: string;
  };
  /** A user got a passkey. */
  "credential.added": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    credential_id: string;
    rp_id: string;
    /** Such as `sign_up`, `ticket`, `session`, `import` or `recovery`. */
    reason: string;
  };
  /** An older passkey approved this one, which can now sign actions. */
  "credential.approved": CredentialApproved;
  /** A passkey was renamed. */
  "credential.renamed": CredentialApproved;
  /** A passkey no longer signs in. */
  "credential.revoked": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    credential_id: string;
    rp_id: string;
    revoked_at: string;
    /** Such as `user`, `application`, `administrator` or `recovery`. */
    reason: string;
  };
  /** A ticket was issued. */
  "enrollment.issued": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    enrollment_id: string;
    expires_at: string;
  };
  /** A ticket was spent on a passkey. */
  "enrollment.completed": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    enrollment_id: string;
  };
  /** A recovery code or link was issued. */
  "recovery.started": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    enrollment_id?: string;
    /** Such as `otp` or `enrollment_url`. */
    method: string;
    expires_at: string;
  };
  /** An account was recovered with this new passkey. */
  "recovery.completed": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    credential_id: string;
    rp_id: string;
    /** The authenticator checked a PIN, face or fingerprint. */
    user_verified?: boolean;
    /** The passkey can be synced. */
    backup_eligible?: boolean;
    /** The passkey is synced. */
    backed_up?: boolean;
    application_id: string;
    enrollment_id?: string;
    /** Such as `otp` or `enrollment_url`. */
    method: string;
  };
  /** An organization was created. */
  "organization.created": {
    /** The organization's id. */
    tenant_id: string;
    slug: string;
  };
  /** An organization's settings changed. */
  "organization.updated": {
    /** The organization's id. */
    tenant_id: string;
    /** The names of the fields that changed. */
    changed: string[];
  };
  /** An organization's own domain was claimed, proved, switched on or off, or removed. */
  "organization.domain_changed": {
    /** The organization's id. */
    tenant_id: string;
    domain: string;
    status: "claimed" | "verified" | "active" | "removed";
  };
  /** An organization was suspended. */
  "organization.suspended": {
    /** The organization's id. */
    tenant_id: string;
  };
  /** An organization was archived. */
  "organization.archived": {
    /** The organization's id. */
    tenant_id: string;
  };
  /** An organization is active again. */
  "organization.activated": {
    /** The organization's id. */
    tenant_id: string;
  };
  /** All of an organization's sessions were ended. */
  "organization.sessions_revoked": {
    /** The organization's id. */
    tenant_id: string;
  };
  /** An organization is being erased. */
  "organization.deleted": {
    /** The organization's id. */
    tenant_id: string;
    slug: string;
  };
  /** An upstream provider was connected. */
  "connection.created": {
    /** The organization's id. */
    tenant_id: string;
    connection_id: string;
    slug: string;
  };
  /** A connection's settings or its secret changed. */
  "connection.updated": {
    /** The organization's id. */
    tenant_id: string;
    connection_id: string;
    slug: string;
    /** The names of the fields that changed. */
    changed: string[];
  };
  /** A SAML provider's signing certificate expires within 30 days, within 7, or within one. */
  "connection.certificate_expiring": {
    /** The organization's id. */
    tenant_id: string;
    connection_id: string;
    slug: string;
    /** SHA-256. */
    fingerprint: string;
    expires_at: string;
  };
  /** A connection was deleted. */
  "connection.deleted": {
    /** The organization's id. */
    tenant_id: string;
    connection_id: string;
    slug: string;
  };
  /** An application was created. */
  "application.created": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
    slug: string;
  };
  /** An application's settings changed. */
  "application.updated": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
    /** The names of the fields that changed. */
    changed: string[];
  };
  /** An application was switched off. */
  "application.deactivated": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
  };
  /** An application is active again. */
  "application.activated": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
  };
  /** An application was archived, for good. */
  "application.archived": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
  };
  /** All of an application's sessions were ended. */
  "application.sessions_revoked": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
  };
  /** A secret key was issued. */
  "application.secret_key_issued": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
    key_id: string;
  };
  /** A secret key was revoked. */
  "application.secret_key_revoked": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
    key_id: string;
  };
  /** A new secret key replaces all the others. */
  "application.secret_rotated": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
    /** The publishable key. */
    client_id: string;
    rotated_at: string;
    previous_secret_expires_at: string;
  };
  /** A module was created. */
  "module.created": ModuleCreated;
  /** A module changed. */
  "module.updated": ModuleUpdated;
  /** A permission was created. */
  "permission.created": ModuleCreated;
  /** A permission changed. */
  "permission.updated": ModuleUpdated;
  /** A permission was deleted, and has left every role. */
  "permission.deleted": ModuleCreated;
  /** A role was created. */
  "role.created": ModuleCreated;
  /** A role or its permissions changed. */
  "role.updated": ModuleUpdated;
  /** A role was deleted, and nobody has it any longer. */
  "role.deleted": ModuleCreated;
  /** A claim was defined. */
  "claim.created": ModuleCreated;
  /** A claim's definition changed. */
  "claim.updated": ModuleUpdated;
  /** A claim was deleted, and has left every token. */
  "claim.deleted": ModuleCreated;
  /** An API was registered. Its `slug` is its audience. */
  "resource.created": ModuleCreated;
  /** A registered API changed. */
  "resource.updated": ModuleUpdated;
  /** A registered API was deleted. */
  "resource.deleted": ModuleCreated;
  /** A hook was created. */
  "hook.created": HookCreated;
  /** A hook's settings or its secret changed. */
  "hook.updated": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
    hook_id: string;
    point: string;
    /** The names of the fields that changed. */
    changed: string[];
  };
  /** A hook was deleted. */
  "hook.deleted": HookCreated;
  /** A hook refused a sign-up, a sign-in or a token. It names a user only if they exist. */
  "hook.denied": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
    hook_id: string;
    point: string;
    call_id: string;
    user_id?: string;
    client_id?: string;
  };
  /** An OIDC or SAML client was created. */
  "client.created": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
    client_id: string;
  };
  /** A client's settings changed. */
  "client.updated": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
    client_id: string;
    /** The names of the fields that changed. */
    changed: string[];
  };
  /** A client was switched off. */
  "client.deactivated": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
    client_id: string;
  };
  /** A client is active again. */
  "client.activated": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
    client_id: string;
  };
  /** A client was revoked, for good. */
  "client.revoked": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
    client_id: string;
  };
  /** A dynamic client was deleted, since nobody used it. */
  "client.expired": {
    /** The organization's id. */
    tenant_id: string;
    application_id: string;
    client_id: string;
  };
  /** A client got a secret. */
  "client.secret_issued": ClientSecretIssued;
  /** A client's secret was revoked. */
  "client.secret_revoked": ClientSecretIssued;
  /** A user was deactivated. */
  "user.deactivated": UserDeactivated;
  /** A user was suspended. */
  "user.suspended": UserDeactivated;
  /** A user was locked. */
  "user.locked": {
    /** The organization's id. */
    tenant_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    locked_at: string;
    /** Such as `hard`, or `soft` for a lockout after wrong guesses, which leaves passkeys working. */
    lockout_level: string;
  };
  /** A user may sign in again. */
  "user.activated": UserDeactivated;
  /** A user got a role. */
  "user.role_assigned": UserRoleAssigned;
  /** A user lost a role. */
  "user.role_removed": UserRoleAssigned;
  /** A user's claim got a value, which is not told here. */
  "user.claim_set": UserClaimSet;
  /** A user's claim lost its value. */
  "user.claim_removed": UserClaimSet;
  /** These are now the admin roles of a user. */
  "user.admin_roles_changed": {
    /** The organization's id. */
    tenant_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    roles: string[];
  };
  /** Somebody with access to the database issued an administrator a recovery link. */
  "user.recovered_from_server": {
    /** The organization's id. */
    tenant_id: string;
    user_id: string;
  };
  /** A person's data was exported. */
  "user.exported": {
    /** The organization's id. */
    tenant_id: string;
    user_id: string;
  };
  /** A person's data was erased. Erase your own copy. */
  "user.purged": {
    /** The organization's id. */
    tenant_id: string;
    user_id: string;
  };
  /** An admin token was issued. */
  "admin_token.issued": {
    /** The organization's id. */
    tenant_id: string;
    key_id: string;
    roles: string[];
    permissions: string[];
  };
  /** An admin token was revoked. */
  "admin_token.revoked": {
    /** The organization's id. */
    tenant_id: string;
    key_id: string;
  };
  /** A signing key is in the JWKS. */
  "signing_key.published": {
    /** The organization's id. */
    tenant_id: string;
    kid: string;
  };
  /** A key takes over the signing. */
  "signing_key.rotated": {
    /** The organization's id. */
    tenant_id: string;
    kid: string;
    signs_from: string;
  };
  /** A key is no longer trusted. Fetch the JWKS again. */
  "signing_key.revoked": {
    /** The organization's id. */
    tenant_id: string;
    kid: string;
  };
  /** The signing keys were encrypted anew. */
  "signing_key.reencrypted": {
    /** The organization's id. */
    tenant_id: string;
  };
  /** An organization's next SAML key is in its metadata. */
  "saml_key.published": {
    /** The organization's id. */
    tenant_id: string;
    kid: string;
  };
  /** A SAML key has taken over the signing, and the one before it is gone. */
  "saml_key.activated": {
    /** The organization's id. */
    tenant_id: string;
    kid: string;
  };
  /** A SAML key was withdrawn before it took over. */
  "saml_key.withdrawn": {
    /** The organization's id. */
    tenant_id: string;
    kid: string;
  };
  /** The configuration changed. */
  "config.updated": {
    /** The organization's id. */
    tenant_id: string;
    key: string;
    value: string;
  };
  /** A manifest was applied. Each change has an event of its own. */
  "import.applied": {
    /** The organization's id. */
    tenant_id: string;
    mode: string;
    created: number;
    updated: number;
  };
  /** Somebody asked for an export. */
  "export.started": {
    /** The organization's id. */
    tenant_id: string;
    /** Such as `users`, `audit` or `provisioning`. */
    kind: string;
  };
  /** Somebody had old audit entries deleted. */
  "audit.cleaned": {
    /** The organization's id. */
    tenant_id: string;
    retention_days: number;
  };
  /** A company was created. */
  "company.created": {
    /** The organization's id. */
    tenant_id: string;
    company_id: string;
    slug: string;
  };
  /** A company's settings or domains changed. */
  "company.updated": {
    /** The organization's id. */
    tenant_id: string;
    company_id: string;
    slug: string;
    /** The names of the fields that changed. */
    changed: string[];
  };
  /** A company was deleted, which has ended its sessions. */
  "company.deleted": {
    /** The organization's id. */
    tenant_id: string;
    company_id: string;
    slug: string;
  };
  /** A user became a member. */
  "company.member_added": {
    /** The organization's id. */
    tenant_id: string;
    company_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    admin: boolean;
    role_ids: string[];
    /** Such as `added`, `creator`, `invitation`, `domain`, `connection` or `directory`. */
    reason: string;
  };
  /** This is now what a member holds. */
  "company.member_updated": {
    /** The organization's id. */
    tenant_id: string;
    company_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    admin: boolean;
    role_ids: string[];
  };
  /** A user is no longer a member, nor in any of its groups. */
  "company.member_removed": {
    /** The organization's id. */
    tenant_id: string;
    company_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    /** Such as `removed`, `left`, `user_deleted` or `company_deleted`. */
    reason: string;
  };
  /** An invitation was sent, or sent again. */
  "company.invitation_sent": {
    /** The organization's id. */
    tenant_id: string;
    company_id: string;
    invitation_id: string;
    admin: boolean;
    role_ids: string[];
  };
  /** An invitation was withdrawn, or replaced by another. */
  "company.invitation_revoked": {
    /** The organization's id. */
    tenant_id: string;
    company_id: string;
    invitation_id: string;
  };
  /** An invitation was accepted. */
  "company.invitation_accepted": {
    /** The organization's id. */
    tenant_id: string;
    company_id: string;
    invitation_id: string;
    user_id: string;
  };
  /** A SCIM directory was created. */
  "directory.created": {
    /** The organization's id. */
    tenant_id: string;
    directory_id: string;
    company_id?: string;
  };
  /** A directory's token was replaced. */
  "directory.token_rotated": {
    /** The organization's id. */
    tenant_id: string;
    directory_id: string;
    company_id?: string;
  };
  /** A directory was deleted. */
  "directory.deleted": {
    /** The organization's id. */
    tenant_id: string;
    directory_id: string;
    company_id?: string;
  };
  /** A link was made for a company's IT administrator. */
  "setup_link.created": {
    /** The organization's id. */
    tenant_id: string;
    company_id: string;
    setup_link_id: string;
  };
  /** A set-up link was revoked. */
  "setup_link.revoked": {
    /** The organization's id. */
    tenant_id: string;
    company_id: string;
    setup_link_id: string;
  };
  /** A group was created. */
  "group.created": GroupCreated;
  /** A group's name or roles changed. */
  "group.updated": {
    /** The organization's id. */
    tenant_id: string;
    group_id: string;
    company_id?: string;
    slug: string;
    /** The names of the fields that changed. */
    changed: string[];
  };
  /** A group was deleted, and nobody is in it any longer. */
  "group.deleted": GroupCreated;
  /** A user was put into a group. */
  "group.member_added": GroupMemberAdded;
  /** A user was taken out of a group. */
  "group.member_removed": GroupMemberAdded;
  /** A QR code or a PIN bridge was started. */
  "session.requested": SessionRequested;
  /** The other device opened it. */
  "session.scanned": SessionRequested;
  /** The other device approved it with a passkey. */
  "session.approved": SessionApproved;
  /** Its token was handed over. */
  "session.completed": SessionApproved;
  /** It was refused, by the other device or by Mellon. */
  "session.denied": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    /** The user's session takes this id over once it is approved. */
    session_id: string;
    /** Such as `qr` or `bridge`. */
    method: string;
    /** Such as `sign_in`, `sign_up` or `enroll`. */
    purpose: string;
    /** Such as `user`, `pin_locked`, or an error's code. */
    reason: string;
    user_id?: string;
    external_user_id?: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type?: "person" | "entity";
    credential_id?: string;
    /** The authenticator checked a PIN, face or fingerprint. */
    user_verified?: boolean;
    /** The passkey can be synced. */
    backup_eligible?: boolean;
    /** The passkey is synced. */
    backed_up?: boolean;
  };
  /** The side that asked withdrew it. */
  "session.cancelled": SessionRequested;
  /** Its time ran out. */
  "session.expired": SessionRequested;
  /** The mail server accepted a mail. */
  "mail.sent": MailSent;
  /** A mail was given up. */
  "mail.failed": MailSent;
  /** A mail was not sent, on purpose. */
  "mail.withheld": MailSent;
  /** A webhook endpoint was created. */
  "webhook_endpoint.created": WebhookEndpointCreated;
  /** An endpoint's settings or secret changed. */
  "webhook_endpoint.updated": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    endpoint_id: string;
    /** The names of the fields that changed. */
    changed: string[];
  };
  /** Mellon stopped sending to an endpoint. */
  "webhook_endpoint.disabled": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    endpoint_id: string;
    /** Such as `gone` or `failing`. */
    reason: string;
  };
  /** An endpoint was deleted. */
  "webhook_endpoint.deleted": WebhookEndpointCreated;
}

export interface WebhookOnlyDataByType {
  /** Sent on request. */
  "webhook.test": {
    tenant_id: string;
    endpoint_id: string;
  };
  /** Another name for `auth.authenticated`. */
  "auth.success": AuthRegistered;
  /** Another name for `recovery.started` by a link. */
  "recovery.enrollment.issued": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    application_id: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    enrollment_id?: string;
    /** Such as `otp` or `enrollment_url`. */
    method: string;
    expires_at: string;
    /** The `enrollment_id`. It is not the ticket, which is a secret. */
    ticket_id: string;
    issued_at: string;
  };
  /** Another name for `recovery.completed` by a link. */
  "recovery.enrollment.completed": {
    /** The organization's id. */
    tenant_id: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    ip_address?: string;
    /** Of the browser that caused the event, if the organization has opted in. */
    user_agent?: string;
    user_id: string;
    external_user_id: string;
    /** An entity is a kiosk, a device or an agent. */
    user_type: "person" | "entity";
    credential_id: string;
    rp_id: string;
    /** The authenticator checked a PIN, face or fingerprint. */
    user_verified?: boolean;
    /** The passkey can be synced. */
    backup_eligible?: boolean;
    /** The passkey is synced. */
    backed_up?: boolean;
    application_id: string;
    enrollment_id?: string;
    /** Such as `otp` or `enrollment_url`. */
    method: string;
    /** The `enrollment_id`. It is not the ticket, which is a secret. */
    ticket_id: string;
    reason: string;
    completed_at: string;
  };
}

export const topicsByType: Record<keyof EventDataByType, string[]> = {
  "auth.registered": ["identity"],
  "auth.authenticated": ["identity"],
  "auth.failed": ["identity","ceremony","cross-device"],
  "auth.attack_detected": ["identity"],
  "auth.risk_detected": ["identity"],
  "action.signed": ["identity"],
  "approval.requested": ["identity"],
  "approval.approved": ["identity"],
  "approval.denied": ["identity"],
  "session.logout": ["identity"],
  "session.revoked": ["identity"],
  "impersonation.requested": ["identity"],
  "impersonation.started": ["identity"],
  "user.created": ["identity"],
  "user.updated": ["identity"],
  "user.email_change_undone": ["identity"],
  "user.invited": ["identity"],
  "user.terms_accepted": ["identity"],
  "user.deleted": ["identity"],
  "consent.given": ["identity"],
  "consent.withdrawn": ["identity"],
  "identity.linked": ["identity"],
  "identity.unlinked": ["identity"],
  "credential.added": ["identity"],
  "credential.approved": ["identity"],
  "credential.renamed": ["identity"],
  "credential.revoked": ["identity"],
  "enrollment.issued": ["identity"],
  "enrollment.completed": ["identity"],
  "recovery.started": ["identity"],
  "recovery.completed": ["identity"],
  "organization.created": ["identity"],
  "organization.updated": ["identity"],
  "organization.domain_changed": ["identity"],
  "organization.suspended": ["identity"],
  "organization.archived": ["identity"],
  "organization.activated": ["identity"],
  "organization.sessions_revoked": ["identity"],
  "organization.deleted": ["identity"],
  "connection.created": ["identity"],
  "connection.updated": ["identity"],
  "connection.certificate_expiring": ["identity"],
  "connection.deleted": ["identity"],
  "application.created": ["identity"],
  "application.updated": ["identity"],
  "application.deactivated": ["identity"],
  "application.activated": ["identity"],
  "application.archived": ["identity"],
  "application.sessions_revoked": ["identity"],
  "application.secret_key_issued": ["identity"],
  "application.secret_key_revoked": ["identity"],
  "application.secret_rotated": ["identity"],
  "module.created": ["identity"],
  "module.updated": ["identity"],
  "permission.created": ["identity"],
  "permission.updated": ["identity"],
  "permission.deleted": ["identity"],
  "role.created": ["identity"],
  "role.updated": ["identity"],
  "role.deleted": ["identity"],
  "claim.created": ["identity"],
  "claim.updated": ["identity"],
  "claim.deleted": ["identity"],
  "resource.created": ["identity"],
  "resource.updated": ["identity"],
  "resource.deleted": ["identity"],
  "hook.created": ["identity"],
  "hook.updated": ["identity"],
  "hook.deleted": ["identity"],
  "hook.denied": ["identity"],
  "client.created": ["identity"],
  "client.updated": ["identity"],
  "client.deactivated": ["identity"],
  "client.activated": ["identity"],
  "client.revoked": ["identity"],
  "client.expired": ["identity"],
  "client.secret_issued": ["identity"],
  "client.secret_revoked": ["identity"],
  "user.deactivated": ["identity"],
  "user.suspended": ["identity"],
  "user.locked": ["identity"],
  "user.activated": ["identity"],
  "user.role_assigned": ["identity"],
  "user.role_removed": ["identity"],
  "user.claim_set": ["identity"],
  "user.claim_removed": ["identity"],
  "user.admin_roles_changed": ["identity"],
  "user.recovered_from_server": ["identity"],
  "user.exported": ["identity"],
  "user.purged": ["identity"],
  "admin_token.issued": ["identity"],
  "admin_token.revoked": ["identity"],
  "signing_key.published": ["identity"],
  "signing_key.rotated": ["identity"],
  "signing_key.revoked": ["identity"],
  "signing_key.reencrypted": ["identity"],
  "saml_key.published": ["identity"],
  "saml_key.activated": ["identity"],
  "saml_key.withdrawn": ["identity"],
  "config.updated": ["identity"],
  "import.applied": ["identity"],
  "export.started": ["identity"],
  "audit.cleaned": ["identity"],
  "company.created": ["identity"],
  "company.updated": ["identity"],
  "company.deleted": ["identity"],
  "company.member_added": ["identity"],
  "company.member_updated": ["identity"],
  "company.member_removed": ["identity"],
  "company.invitation_sent": ["identity"],
  "company.invitation_revoked": ["identity"],
  "company.invitation_accepted": ["identity"],
  "directory.created": ["identity"],
  "directory.token_rotated": ["identity"],
  "directory.deleted": ["identity"],
  "setup_link.created": ["identity"],
  "setup_link.revoked": ["identity"],
  "group.created": ["identity"],
  "group.updated": ["identity"],
  "group.deleted": ["identity"],
  "group.member_added": ["identity"],
  "group.member_removed": ["identity"],
  "session.requested": ["cross-device"],
  "session.scanned": ["cross-device"],
  "session.approved": ["cross-device"],
  "session.completed": ["cross-device"],
  "session.denied": ["cross-device"],
  "session.cancelled": ["cross-device"],
  "session.expired": ["cross-device"],
  "mail.sent": ["notifier"],
  "mail.failed": ["notifier"],
  "mail.withheld": ["notifier"],
  "webhook_endpoint.created": ["notifier"],
  "webhook_endpoint.updated": ["notifier"],
  "webhook_endpoint.disabled": ["notifier"],
  "webhook_endpoint.deleted": ["notifier"],
};
