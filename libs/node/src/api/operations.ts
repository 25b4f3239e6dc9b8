// Made by `npm run generate` from the contracts. Do not edit it.

export interface Api {
  /** Start signing up a new user. Without an id, Mellon makes one up. A secret key may choose any id that is free. */
  startSignUp(input?: Operations['startSignUp']['input']): Promise<Operations['startSignUp']['output']>;
  /** Create the user with their first passkey, and sign them in. */
  finishSignUp(input: Operations['finishSignUp']['input']): Promise<Operations['finishSignUp']['output']>;
  /** Start a sign-in. Without an id, the browser offers whichever passkeys it has. */
  startSignIn(input?: Operations['startSignIn']['input']): Promise<Operations['startSignIn']['output']>;
  /** Check the passkey's signature and open a session. */
  finishSignIn(input: Operations['finishSignIn']['input']): Promise<Operations['finishSignIn']['output']>;
  /** Start a sign-in for whichever device enters the PIN. It lasts 5 minutes. */
  startAuthBridge(input?: Operations['startAuthBridge']['input']): Promise<Operations['startAuthBridge']['output']>;
  /** Learn how far the session is. It holds no secret. */
  getAuthBridgeStatus(input: Operations['getAuthBridgeStatus']['input']): Promise<Operations['getAuthBridgeStatus']['output']>;
  /** End the session: the backend withdraws it, or the device refuses it. */
  cancelAuthBridge(input: Operations['cancelAuthBridge']['input']): Promise<Operations['cancelAuthBridge']['output']>;
  /** Put a ticket behind a PIN. Without `ticket_id`, one is issued. */
  startEnrollmentBridge(input?: Operations['startEnrollmentBridge']['input']): Promise<Operations['startEnrollmentBridge']['output']>;
  /** Learn how far the session is. It holds no secret. */
  getEnrollmentBridgeStatus(input: Operations['getEnrollmentBridgeStatus']['input']): Promise<Operations['getEnrollmentBridgeStatus']['output']>;
  /** End the session: the backend withdraws it, or the device refuses it. */
  cancelEnrollmentBridge(input: Operations['cancelEnrollmentBridge']['input']): Promise<Operations['cancelEnrollmentBridge']['output']>;
  /** End a session because its user signed out. Publishes `session.logout`. */
  logOut(input: Operations['logOut']['input']): Promise<Operations['logOut']['output']>;
  /** End a session that is no longer trusted. Publishes `session.revoked`. */
  revokeSession(input: Operations['revokeSession']['input']): Promise<Operations['revokeSession']['output']>;
  /** Create a user with no passkey yet. A ticket or an e-mail code lets them in. */
  createUser(input: Operations['createUser']['input']): Promise<Operations['createUser']['output']>;
  /** List the organization's users, oldest first. */
  listUsers(input?: Operations['listUsers']['input']): Promise<Operations['listUsers']['output']>;
  /** Read a user. */
  getUser(input: Operations['getUser']['input']): Promise<Operations['getUser']['output']>;
  /** Vouch for a user, or change their address. `null` removes it, and codes sent to the old one stop working. */
  updateUser(input: Operations['updateUser']['input']): Promise<Operations['updateUser']['output']>;
  /** Delete a user, with their passkeys, sessions, tickets and codes. Their id and address become free. */
  deleteUser(input: Operations['deleteUser']['input']): Promise<Operations['deleteUser']['output']>;
  /** Invite somebody to the key's application by mail, whether or not they have an account. */
  sendInvitation(input: Operations['sendInvitation']['input']): Promise<Operations['sendInvitation']['output']>;
  /** List a user's passkeys, under every RP ID. */
  listUserPasskeys(input: Operations['listUserPasskeys']['input']): Promise<Operations['listUserPasskeys']['output']>;
  /** Rename a user's passkey. */
  renameUserPasskey(input: Operations['renameUserPasskey']['input']): Promise<Operations['renameUserPasskey']['output']>;
  /** Revoke a user's passkey, and end the sessions that it opened. */
  revokeUserPasskey(input: Operations['revokeUserPasskey']['input']): Promise<Operations['revokeUserPasskey']['output']>;
  /** Create a company. Its slug is made from its name unless it is given, and never changes. */
  createBackendCompany(input: Operations['createBackendCompany']['input']): Promise<Operations['createBackendCompany']['output']>;
  /** List the organization's companies, oldest first. */
  listBackendCompanies(input?: Operations['listBackendCompanies']['input']): Promise<Operations['listBackendCompanies']['output']>;
  /** Read a company. */
  getBackendCompany(input: Operations['getBackendCompany']['input']): Promise<Operations['getBackendCompany']['output']>;
  /** Change the given fields of a company. */
  updateBackendCompany(input: Operations['updateBackendCompany']['input']): Promise<Operations['updateBackendCompany']['output']>;
  /** Delete a company, with its memberships, groups and sessions. Its members keep their accounts. */
  deleteBackendCompany(input: Operations['deleteBackendCompany']['input']): Promise<Operations['deleteBackendCompany']['output']>;
  /** List a company's members. */
  listBackendMembers(input: Operations['listBackendMembers']['input']): Promise<Operations['listBackendMembers']['output']>;
  /** Make a user a member, which vouches for them, or change what they hold. A field that is left out stays as it is. */
  putBackendMember(input: Operations['putBackendMember']['input']): Promise<Operations['putBackendMember']['output']>;
  /** Remove a member, which ends their sessions and refresh tokens in the company. */
  removeBackendMember(input: Operations['removeBackendMember']['input']): Promise<Operations['removeBackendMember']['output']>;
  /** List a user's companies, by name. */
  listBackendMemberships(input: Operations['listBackendMemberships']['input']): Promise<Operations['listBackendMemberships']['output']>;
  /** Mail somebody, with an account or without, a link by which they join. It replaces any earlier one for the address. */
  inviteBackendMember(input: Operations['inviteBackendMember']['input']): Promise<Operations['inviteBackendMember']['output']>;
  /** List a company's open invitations. */
  listBackendInvitations(input: Operations['listBackendInvitations']['input']): Promise<Operations['listBackendInvitations']['output']>;
  /** Withdraw an invitation. */
  revokeBackendInvitation(input: Operations['revokeBackendInvitation']['input']): Promise<Operations['revokeBackendInvitation']['output']>;
  /** Get a link at which somebody creates an organization. An address gets two an hour. */
  startOnboarding(input?: Operations['startOnboarding']['input']): Promise<Operations['startOnboarding']['output']>;
  /** Create users from another system. Roles and claims are those of the key's application. */
  importUsers(input: Operations['importUsers']['input']): Promise<Operations['importUsers']['output']>;
  /** Get a link for each user, which adds one passkey. */
  issueEnrollmentLinks(input: Operations['issueEnrollmentLinks']['input']): Promise<Operations['issueEnrollmentLinks']['output']>;
  /** Count the organization's active people, and those with a passkey for this application. */
  getMigrationProgress(input?: Operations['getMigrationProgress']['input']): Promise<Operations['getMigrationProgress']['output']>;
  /** Vouch for one passkey, of an entity or a person. One who does not exist yet is created. */
  issueTicket(input?: Operations['issueTicket']['input']): Promise<Operations['issueTicket']['output']>;
  /** Void a ticket or a recovery link that has not been used. */
  withdrawTicket(input: Operations['withdrawTicket']['input']): Promise<Operations['withdrawTicket']['output']>;
  /** Start making the passkey that a ticket allows. */
  startEnrollment(input: Operations['startEnrollment']['input']): Promise<Operations['startEnrollment']['output']>;
  /** Spend the ticket, add the passkey, and sign in. */
  finishEnrollment(input: Operations['finishEnrollment']['input']): Promise<Operations['finishEnrollment']['output']>;
  /** Mail a 6-digit recovery code. The address is used once and not stored. */
  startRecovery(input?: Operations['startRecovery']['input']): Promise<Operations['startRecovery']['output']>;
  /** Exchange the code for the options of a new passkey. It can be repeated until the recovery is complete. */
  verifyRecoveryCode(input: Operations['verifyRecoveryCode']['input']): Promise<Operations['verifyRecoveryCode']['output']>;
  /** Add the passkey, end every other way in and every session, and sign in. */
  completeRecovery(input: Operations['completeRecovery']['input']): Promise<Operations['completeRecovery']['output']>;
  /** Get a recovery link to deliver yourself. It ends as a recovery by code does. */
  issueRecoveryLink(input: Operations['issueRecoveryLink']['input']): Promise<Operations['issueRecoveryLink']['output']>;
  /** Mail a sign-in code. A browser can have it sent only to the verified address on file, and gets the same answer whether or not the user exists. A backend may name any address. */
  sendEmailCode(input: Operations['sendEmailCode']['input']): Promise<Operations['sendEmailCode']['output']>;
  /** Sign in with the code. */
  verifyEmailCode(input: Operations['verifyEmailCode']['input']): Promise<Operations['verifyEmailCode']['output']>;
  /** Have the application's events posted to a URL. The signing secret is shown only here. */
  createWebhookEndpoint(input: Operations['createWebhookEndpoint']['input']): Promise<Operations['createWebhookEndpoint']['output']>;
  /** List the application's endpoints. */
  listWebhookEndpoints(input?: Operations['listWebhookEndpoints']['input']): Promise<Operations['listWebhookEndpoints']['output']>;
  /** Read an endpoint. */
  getWebhookEndpoint(input: Operations['getWebhookEndpoint']['input']): Promise<Operations['getWebhookEndpoint']['output']>;
  /** Change, pause or resume an endpoint. Deliveries wait while it is not active. */
  updateWebhookEndpoint(input: Operations['updateWebhookEndpoint']['input']): Promise<Operations['updateWebhookEndpoint']['output']>;
  /** Delete an endpoint, with its secrets and its deliveries. */
  deleteWebhookEndpoint(input: Operations['deleteWebhookEndpoint']['input']): Promise<Operations['deleteWebhookEndpoint']['output']>;
  /** Replace the secret. Until the overlap ends, deliveries are signed with the previous one too. */
  rotateWebhookSecret(input: Operations['rotateWebhookSecret']['input']): Promise<Operations['rotateWebhookSecret']['output']>;
  /** Deliver a `webhook.test` event to this endpoint alone. */
  testWebhookEndpoint(input: Operations['testWebhookEndpoint']['input']): Promise<Operations['testWebhookEndpoint']['output']>;
  /** List an endpoint's deliveries with their attempts, newest first. */
  listWebhookDeliveries(input: Operations['listWebhookDeliveries']['input']): Promise<Operations['listWebhookDeliveries']['output']>;
  /** Send a delivery again now, under the same id and with all its retries. */
  resendWebhookDelivery(input: Operations['resendWebhookDelivery']['input']): Promise<Operations['resendWebhookDelivery']['output']>;
  /** Send again every delivery since a time that has been tried and not accepted. */
  replayWebhookFailures(input: Operations['replayWebhookFailures']['input']): Promise<Operations['replayWebhookFailures']['output']>;
  /** Read the application's events, oldest first. Following the cursor never skips one. */
  listEvents(input?: Operations['listEvents']['input']): Promise<Operations['listEvents']['output']>;
  /** List the organization's applications, oldest first. */
  listOwnApplications(input?: Operations['listOwnApplications']['input']): Promise<Operations['listOwnApplications']['output']>;
  /** Create a further application in the organization. Its secret key is shown only here. */
  createOwnApplication(input: Operations['createOwnApplication']['input']): Promise<Operations['createOwnApplication']['output']>;
  /** Read one of the organization's applications. */
  getOwnApplication(input: Operations['getOwnApplication']['input']): Promise<Operations['getOwnApplication']['output']>;
  /** Change the given fields of the key's own application. */
  updateOwnApplication(input: Operations['updateOwnApplication']['input']): Promise<Operations['updateOwnApplication']['output']>;
  /** Get a new secret key for the key's own application. The others expire after the overlap. */
  rotateOwnSecretKey(input: Operations['rotateOwnSecretKey']['input']): Promise<Operations['rotateOwnSecretKey']['output']>;
  /** Search the audit entries of the application and of its organization's users, newest first. */
  listAuditLogs(input?: Operations['listAuditLogs']['input']): Promise<Operations['listAuditLogs']['output']>;
  /** Get all that is held about a person, in the same form as the admin API gives it. */
  exportUserData(input: Operations['exportUserData']['input']): Promise<Operations['exportUserData']['output']>;
}

type StartSignUpOutputChallenge = {
  rp: {
    id: string;
    name: string;
  };
  user: {
    id: string;
    name: string;
    displayName: string;
  };
  challenge: string;
  pubKeyCredParams: {
    type: "public-key";
    alg: number;
  }[];
  timeout: number;
  attestation: "none" | "direct";
  excludeCredentials: {
    type: "public-key";
    id: string;
    /** @maxItems 16 */
    transports?: string[];
  }[];
  authenticatorSelection: {
    authenticatorAttachment?: "platform" | "cross-platform";
    residentKey: "required";
    requireResidentKey: true;
    /** Whether the authenticator must check a PIN, face or fingerprint. */
    userVerification: "required" | "preferred" | "discouraged";
  };
};

type FinishSignUpInputCredential = {
  /** base64url or base64, padded or not. */
  id: string;
  /** base64url or base64, padded or not. */
  rawId: string;
  type: "public-key";
  authenticatorAttachment?: string | null;
  response: {
    /** base64url or base64, padded or not. */
    clientDataJSON: string;
    /** base64url or base64, padded or not. */
    attestationObject: string;
    transports?: string[] | null;
  };
};

type GetAuthBridgeStatusOutputStatus =
  "pending" | "pin_verified" | "pin_locked" | "completed" | "expired" | "cancelled";

type CreateUserOutput = {
  user_id: string;
  external_user_id: string;
  /** An entity is a kiosk, a device or an agent. */
  user_type: "person" | "entity";
  is_anonymous: boolean;
  /** The user signed up alone, and so has proved nothing about their id. */
  self_registered: boolean;
  /** Whether an administrator, a backend or an import knows who the user is. Somebody who only signed up is not vouched for. */
  vouched: boolean;
  email?: string;
  email_verified: boolean;
  status: string;
  created_at: string;
};

type CreateBackendCompanyInputTwoFactorPolicy =
  "optional" | "encouraged" | "required" | "required_email" | "required_totp" | "required_any";

type CreateBackendCompanyOutput = {
  name: string;
  /** Shown on the login page, with the name. */
  logo_url: string | null;
  /** It holds for sessions in the company, beside the organization's. */
  two_factor_policy: CreateBackendCompanyInputTwoFactorPolicy;
  /** Only a sign-in through one of the company's connections opens a session in it. */
  sso_only: boolean;
  /** Whoever has a verified address in a proved domain joins when they sign in. */
  auto_join: boolean;
  /** Its members count as vouched for. It is off for a company that somebody created whom nobody has vouched for. */
  vouches: boolean;
  company_id: string;
  slug: string;
  created_at: string;
};

type CreateWebhookEndpointInputEventsItem =
  | "auth.registered"
  | "auth.authenticated"
  | "auth.failed"
  | "auth.attack_detected"
  | "auth.risk_detected"
  | "action.signed"
  | "approval.requested"
  | "approval.approved"
  | "approval.denied"
  | "session.logout"
  | "session.revoked"
  | "impersonation.requested"
  | "impersonation.started"
  | "user.created"
  | "user.updated"
  | "user.email_change_undone"
  | "user.invited"
  | "user.terms_accepted"
  | "user.deleted"
  | "consent.given"
  | "consent.withdrawn"
  | "identity.linked"
  | "identity.unlinked"
  | "credential.added"
  | "credential.approved"
  | "credential.renamed"
  | "credential.revoked"
  | "enrollment.issued"
  | "enrollment.completed"
  | "recovery.started"
  | "recovery.completed"
  | "organization.created"
  | "organization.updated"
  | "organization.domain_changed"
  | "organization.suspended"
  | "organization.archived"
  | "organization.activated"
  | "organization.sessions_revoked"
  | "organization.deleted"
  | "connection.created"
  | "connection.updated"
  | "connection.certificate_expiring"
  | "connection.deleted"
  | "application.created"
  | "application.updated"
  | "application.deactivated"
  | "application.activated"
  | "application.archived"
  | "application.sessions_revoked"
  | "application.secret_key_issued"
  | "application.secret_key_revoked"
  | "application.secret_rotated"
  | "module.created"
  | "module.updated"
  | "permission.created"
  | "permission.updated"
  | "permission.deleted"
  | "role.created"
  | "role.updated"
  | "role.deleted"
  | "claim.created"
  | "claim.updated"
  | "claim.deleted"
  | "resource.created"
  | "resource.updated"
  | "resource.deleted"
  | "hook.created"
  | "hook.updated"
  | "hook.deleted"
  | "hook.denied"
  | "client.created"
  | "client.updated"
  | "client.deactivated"
  | "client.activated"
  | "client.revoked"
  | "client.expired"
  | "client.secret_issued"
  | "client.secret_revoked"
  | "user.deactivated"
  | "user.suspended"
  | "user.locked"
  | "user.activated"
  | "user.role_assigned"
  | "user.role_removed"
  | "user.claim_set"
  | "user.claim_removed"
  | "user.admin_roles_changed"
  | "user.recovered_from_server"
  | "user.exported"
  | "user.purged"
  | "admin_token.issued"
  | "admin_token.revoked"
  | "signing_key.published"
  | "signing_key.rotated"
  | "signing_key.revoked"
  | "signing_key.reencrypted"
  | "saml_key.published"
  | "saml_key.activated"
  | "saml_key.withdrawn"
  | "config.updated"
  | "import.applied"
  | "export.started"
  | "audit.cleaned"
  | "company.created"
  | "company.updated"
  | "company.deleted"
  | "company.member_added"
  | "company.member_updated"
  | "company.member_removed"
  | "company.invitation_sent"
  | "company.invitation_revoked"
  | "company.invitation_accepted"
  | "directory.created"
  | "directory.token_rotated"
  | "directory.deleted"
  | "setup_link.created"
  | "setup_link.revoked"
  | "group.created"
  | "group.updated"
  | "group.deleted"
  | "group.member_added"
  | "group.member_removed"
  | "session.requested"
  | "session.scanned"
  | "session.approved"
  | "session.completed"
  | "session.denied"
  | "session.cancelled"
  | "session.expired"
  | "mail.sent"
  | "mail.failed"
  | "mail.withheld"
  | "webhook_endpoint.created"
  | "webhook_endpoint.updated"
  | "webhook_endpoint.disabled"
  | "webhook_endpoint.deleted"
  | "auth.success"
  | "recovery.enrollment.issued"
  | "recovery.enrollment.completed";

type GetWebhookEndpointOutput = {
  id: string;
  url: string;
  events?: string[];
  status: "active" | "paused" | "disabled";
  disabled_reason?: string;
  created_at: string;
};

type GetOwnApplicationOutput = {
  id: string;
  organization_id: string;
  slug: string;
  status: "active" | "inactive" | "archived";
  publishable_key: string;
  name: string;
  description: string | null;
  rp_id: string;
  allowed_origins: unknown;
  /** @maxItems 20 */
  android_apps: {
    package: string;
    /**
     * @minItems 1
     * @maxItems 10
     */
    fingerprints: string[];
  }[];
  /** @maxItems 20 */
  ios_apps: string[];
  /** Whether the authenticator must check a PIN, face or fingerprint. */
  user_verification: "required" | "preferred" | "discouraged";
  /** The device's own authenticator, or one that roams. `null` allows both. */
  authenticator_attachment: "platform" | "cross-platform" | null;
  /**
   * If any are listed, only these models make passkeys, and must prove it.
   *
   * @maxItems 200
   */
  allowed_aaguids: string[];
  attestation_roots: string[];
  session_lifetime_seconds: number;
  /** The session token's claim that holds the custom claims. */
  claims_namespace: string;
  /** An audience of OIDC access tokens, beside the publishable key. */
  api_audience: string | null;
  /** Whether session tokens hold the user's address and names. */
  profile_claims: boolean;
  qr_enabled: boolean;
  primary_qr_base_url: unknown;
  /** The phone must approve from the network that the desktop is on. */
  qr_same_network_only: boolean;
  /** The phone must type a number that the desktop shows. */
  qr_number_matching: boolean;
  bridge_enabled: boolean;
  /** Whether entities can be given tickets. People always can. */
  enrollment_enabled: boolean;
  enrollment_ttl_seconds: number;
  /** How many entities' tickets can be live at once. */
  enrollment_max_tickets: number;
  email_codes_enabled: boolean;
  otp_recovery_enabled: boolean;
  /** Whether users can start a recovery by code themselves, without your backend. */
  self_recovery_enabled: boolean;
  /** Whether clients may register themselves (RFC 7591). */
  dynamic_registration_enabled: boolean;
  /** Whether a client may use the URL of its metadata document as its id. */
  client_metadata_documents_enabled: boolean;
  /**
   * The audiences of the only APIs that they get tokens for.
   *
   * @maxItems 100
   */
  dynamic_client_resources: string[];
  /** Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up). */
  dynamic_client_access: "vouched" | "everyone" | "assigned";
  /** How many there can be at once. */
  dynamic_client_limit: number;
  /** Every session is in a company. A member of several is asked to choose. */
  company_required: boolean;
  /** Users may create companies. */
  company_creation_enabled: boolean;
  /**
   * The slugs of the roles that a creator gets in their company.
   *
   * @maxItems 20
   */
  company_creator_roles: string[];
  rp_id_fixed: boolean;
  created_at: string;
  updated_at: string;
};

export interface Operations {
  startSignUp: {
    input: {
      /** Your own id for the user, unique in the organization. */
      external_user_id?: string;
      /** A secret, which `/v1/sign-up/start` gave. */
      sign_up_id?: string;
      /** Needed where the organization has terms. */
      terms_accepted?: boolean;
    };
    output: {
      session_id: string;
      challenge: StartSignUpOutputChallenge;
    };
  };
  finishSignUp: {
    input: {
      /** Comes back as `redirect_url` if its origin is one of the application's. */
      success_url?: string;
      /** Sign in to this company, of which the user must be a member. */
      company?: string;
      custom_claims?: {
        [k: string]: string | number | boolean;
      };
      /** The `session_id` that the start of this ceremony gave. */
      session_id: string;
      credential: FinishSignUpInputCredential;
      name?: string;
    };
    output: {
      session_token: string;
      /** The application requires a company, and none was chosen. The token is then good only for `/v1/me`, for ten minutes. */
      company_required?: true;
      user: {
        user_id: string;
        external_user_id: string;
        is_anonymous: boolean;
      };
      redirect_url?: string;
      credential_id: string;
      status: "verified";
    };
  };
  startSignIn: {
    input: {
      /** Your own id for the user, unique in the organization. */
      external_user_id?: string;
    };
    output: {
      session_id: string;
      challenge: {
        challenge: string;
        rpId: string;
        allowCredentials: {
          type: "public-key";
          id: string;
          /** @maxItems 16 */
          transports?: string[];
        }[];
        timeout: number;
        /** Whether the authenticator must check a PIN, face or fingerprint. */
        userVerification: "required" | "preferred" | "discouraged";
      };
    };
  };
  finishSignIn: {
    input: {
      /** Comes back as `redirect_url` if its origin is one of the application's. */
      success_url?: string;
      /** Sign in to this company, of which the user must be a member. */
      company?: string;
      custom_claims?: {
        [k: string]: string | number | boolean;
      };
      /** The `session_id` that the start of this ceremony gave. */
      session_id: string;
      credential: {
        /** base64url or base64, padded or not. */
        id: string;
        /** base64url or base64, padded or not. */
        rawId: string;
        type: "public-key";
        response: {
          /** base64url or base64, padded or not. */
          clientDataJSON: string;
          /** base64url or base64, padded or not. */
          authenticatorData: string;
          /** base64url or base64, padded or not. */
          signature: string;
          userHandle?: string | null;
        };
      };
    };
    output: {
      session_token: string;
      /** The application requires a company, and none was chosen. The token is then good only for `/v1/me`, for ten minutes. */
      company_required?: true;
      user: {
        user_id: string;
        external_user_id: string;
        is_anonymous: boolean;
      };
      redirect_url?: string;
      authenticated: true;
      /** For WebAuthn's `signalCurrentUserDetails`, if the user has an address or a name. */
      user_details?: {
        name: string;
        displayName: string;
      };
      signals: {
        userVerification: boolean;
        backupEligible: boolean;
        backupStatus: boolean;
      };
    };
  };
  startAuthBridge: {
    input: {
      /** Only this user may complete it. */
      external_user_id?: string;
      /** Shown on the phone as plain text. Whoever starts the session writes it, so it proves nothing. */
      approval_context?: "" | string;
    };
    output: {
      session_id: string;
      pin: string;
      expires_at: string;
      bridge_url: string;
    };
  };
  getAuthBridgeStatus: {
    input: {
      session_id: string;
    };
    output: {
      status: GetAuthBridgeStatusOutputStatus;
      ts: string;
    };
  };
  cancelAuthBridge: {
    input: {
      session_id: string;
    };
    output: {
      [k: string]: never;
    };
  };
  startEnrollmentBridge: {
    input: {
      /** For a kiosk, a device or an agent. */
      entity_id?: string;
      /** For a person. Give this or `entity_id`. */
      external_user_id?: string;
      ttl_seconds?: number;
      /** True says that you know this user, also if they signed up alone, and vouches for them. */
      vouched?: boolean;
      /** A secret: whoever has it can add a passkey. */
      ticket_id?: string;
      /** Shown on the phone as plain text. Whoever starts the session writes it, so it proves nothing. */
      approval_context?: "" | string;
    };
    output: {
      session_id: string;
      pin: string;
      expires_at: string;
      bridge_url: string;
      entity_id: string;
      /** A secret: whoever has it can add a passkey. */
      ticket_id: string;
      /** How events refer to the ticket. */
      enrollment_id: string;
      /** The holder signed up alone. */
      self_registered: boolean;
    };
  };
  getEnrollmentBridgeStatus: {
    input: {
      session_id: string;
    };
    output: {
      status: GetAuthBridgeStatusOutputStatus;
      ts: string;
    };
  };
  cancelEnrollmentBridge: {
    input: {
      session_id: string;
    };
    output: {
      [k: string]: never;
    };
  };
  logOut: {
    input: {
      /** The token's `sid`. With a session token, `current` will do. */
      session_id: string;
    };
    output: {
      session_id: string;
      ended_at: string;
    };
  };
  revokeSession: {
    input: {
      /** The token's `sid`. With a session token, `current` will do. */
      session_id: string;
    };
    output: {
      session_id: string;
      ended_at: string;
    };
  };
  createUser: {
    input: {
      /** Your own id for the user, unique in the organization. */
      external_user_id: string;
      /** It may have accents. It is stored in lower case and NFC, with its domain in punycode. */
      email?: string;
      /** An address that a backend gives is verified unless this is false. */
      email_verified?: boolean;
    };
    output: CreateUserOutput;
  };
  listUsers: {
    input: {
      limit?: number;
      /** The `next_cursor` of the page before. */
      cursor?: string;
      /** It may have accents. It is stored in lower case and NFC, with its domain in punycode. */
      email?: string;
      /** An entity is a kiosk, a device or an agent. */
      user_type?: "person" | "entity";
    };
    output: {
      users: {
        user_id: string;
        external_user_id: string;
        /** An entity is a kiosk, a device or an agent. */
        user_type: "person" | "entity";
        is_anonymous: boolean;
        /** The user signed up alone, and so has proved nothing about their id. */
        self_registered: boolean;
        /** Whether an administrator, a backend or an import knows who the user is. Somebody who only signed up is not vouched for. */
        vouched: boolean;
        email?: string;
        email_verified: boolean;
        status: string;
        created_at: string;
      }[];
      next_cursor?: string;
    };
  };
  getUser: {
    input: {
      /** Your id for the user, or Mellon's. */
      user: string;
    };
    output: CreateUserOutput;
  };
  updateUser: {
    input: {
      /** Your id for the user, or Mellon's. */
      user: string;
      email?: string | null;
      /** An address that a backend gives is verified unless this is false. */
      email_verified?: boolean;
      /** Whether an administrator, a backend or an import knows who the user is. Somebody who only signed up is not vouched for. */
      vouched?: boolean;
    };
    output: CreateUserOutput;
  };
  deleteUser: {
    input: {
      /** Your id for the user, or Mellon's. */
      user: string;
      /** Also erase their data in every service. */
      purge?: boolean | string;
    };
    output: {
      [k: string]: never;
    };
  };
  sendInvitation: {
    input: {
      /** It may have accents. It is stored in lower case and NFC, with its domain in punycode. */
      email: string;
      /** For a new user. One who exists must have it already. */
      external_user_id?: string;
      /** Becomes the given name of a new user. */
      display_name?: string;
      personal_message?: string;
      locale?: string;
      /** Where the reader goes after accepting. Its origin must be one of the application's, or that of a redirect URI of one of its clients. */
      return_url?: string;
      /**
       * Ids or slugs of the application's roles.
       *
       * @maxItems 50
       */
      roles?: string[];
      /** Values by the names of the application's claims. */
      claims?: {
        [k: string]: unknown;
      };
    };
    output: {
      user_id: string;
      external_user_id: string;
      email: string;
      created: boolean;
      /** The user has a passkey, a password or a second factor, so their link only leads to sign in. */
      can_sign_in: boolean;
      expires_at: string;
    };
  };
  listUserPasskeys: {
    input: {
      /** Your id for the user, or Mellon's. */
      user: string;
    };
    output: {
      passkeys: {
        passkey_id: string;
        credential_id: string;
        /** The name that it was given, else its provider's. */
        name: string;
        aaguid: string;
        /** Its maker's certificate proved the AAGUID. */
        attested: boolean;
        rp_id: string;
        transports: string[];
        backup_eligible: boolean;
        /** Whether it was synced when last used. */
        backed_up: boolean;
        created_at: string;
        last_used_at: string;
        /** Until then it signs no action. It is `null` for one that has never had to wait, or has been approved. */
        signs_actions_from: string | null;
      }[];
    };
  };
  renameUserPasskey: {
    input: {
      /** Its `passkey_id` or `credential_id`. */
      passkey: string;
      name: string;
      /** Your id for the user, or Mellon's. */
      user: string;
    };
    output: {
      passkey_id: string;
      credential_id: string;
      /** The name that it was given, else its provider's. */
      name: string;
      aaguid: string;
      /** Its maker's certificate proved the AAGUID. */
      attested: boolean;
      rp_id: string;
      transports: string[];
      backup_eligible: boolean;
      /** Whether it was synced when last used. */
      backed_up: boolean;
      created_at: string;
      last_used_at: string;
      /** Until then it signs no action. It is `null` for one that has never had to wait, or has been approved. */
      signs_actions_from: string | null;
    };
  };
  revokeUserPasskey: {
    input: {
      /** Its `passkey_id` or `credential_id`. */
      passkey: string;
      /** Revoke it even if it is the user's last way in. */
      force?: "true" | "false";
      /** Your id for the user, or Mellon's. */
      user: string;
    };
    output: {
      [k: string]: never;
    };
  };
  createBackendCompany: {
    input: {
      name: string;
      /** Shown on the login page, with the name. */
      logo_url?: string | null;
      /** It holds for sessions in the company, beside the organization's. */
      two_factor_policy?: CreateBackendCompanyInputTwoFactorPolicy;
      /** Only a sign-in through one of the company's connections opens a session in it. */
      sso_only?: boolean;
      /** Whoever has a verified address in a proved domain joins when they sign in. */
      auto_join?: boolean;
      /** Its members count as vouched for. It is off for a company that somebody created whom nobody has vouched for. */
      vouches?: boolean;
      slug?: string;
    };
    output: CreateBackendCompanyOutput;
  };
  listBackendCompanies: {
    input: {
      limit?: number;
      /** The `next_cursor` of the page before. */
      cursor?: string;
      /** Any part of a name or an address. */
      search?: string;
    };
    output: {
      companies: {
        name: string;
        /** Shown on the login page, with the name. */
        logo_url: string | null;
        /** It holds for sessions in the company, beside the organization's. */
        two_factor_policy: CreateBackendCompanyInputTwoFactorPolicy;
        /** Only a sign-in through one of the company's connections opens a session in it. */
        sso_only: boolean;
        /** Whoever has a verified address in a proved domain joins when they sign in. */
        auto_join: boolean;
        /** Its members count as vouched for. It is off for a company that somebody created whom nobody has vouched for. */
        vouches: boolean;
        company_id: string;
        slug: string;
        created_at: string;
      }[];
      next_cursor?: string;
    };
  };
  getBackendCompany: {
    input: {
      /** The company's id or slug. */
      company: string;
    };
    output: CreateBackendCompanyOutput;
  };
  updateBackendCompany: {
    input: {
      /** The company's id or slug. */
      company: string;
      name?: string;
      /** Shown on the login page, with the name. */
      logo_url?: string | null;
      /** It holds for sessions in the company, beside the organization's. */
      two_factor_policy?: CreateBackendCompanyInputTwoFactorPolicy;
      /** Only a sign-in through one of the company's connections opens a session in it. */
      sso_only?: boolean;
      /** Whoever has a verified address in a proved domain joins when they sign in. */
      auto_join?: boolean;
      /** Its members count as vouched for. It is off for a company that somebody created whom nobody has vouched for. */
      vouches?: boolean;
    };
    output: CreateBackendCompanyOutput;
  };
  deleteBackendCompany: {
    input: {
      /** The company's id or slug. */
      company: string;
    };
    output: {
      [k: string]: never;
    };
  };
  listBackendMembers: {
    input: {
      /** The company's id or slug. */
      company: string;
      limit?: number;
      /** The `next_cursor` of the page before. */
      cursor?: string;
      /** Any part of a name or an address. */
      search?: string;
    };
    output: {
      members: {
        user_id: string;
        email: string | null;
        name: string | null;
        /** They manage the company's members. */
        admin: boolean;
        /** In this application. */
        roles: string[];
        joined_at: string;
        external_user_id: string;
      }[];
      next_cursor?: string;
    };
  };
  putBackendMember: {
    input: {
      /** The company's id or slug. */
      company: string;
      /** Your id for the user, or Mellon's. */
      user: string;
      /**
       * Slugs or ids of this application's roles. Those of other applications stay as they are.
       *
       * @maxItems 100
       */
      roles?: string[];
      /** They manage the company's members. */
      admin?: boolean;
    };
    output: {
      user_id: string;
      email: string | null;
      name: string | null;
      /** They manage the company's members. */
      admin: boolean;
      /** In this application. */
      roles: string[];
      joined_at: string;
      external_user_id: string;
    };
  };
  removeBackendMember: {
    input: {
      /** The company's id or slug. */
      company: string;
      /** Your id for the user, or Mellon's. */
      user: string;
    };
    output: {
      [k: string]: never;
    };
  };
  listBackendMemberships: {
    input: {
      /** Your id for the user, or Mellon's. */
      user: string;
      limit?: number;
      /** The `next_cursor` of the page before. */
      cursor?: string;
      /** Any part of a name or an address. */
      search?: string;
    };
    output: {
      companies: {
        company_id: string;
        slug: string;
        name: string;
        /** They manage the company's members. */
        admin: boolean;
        /** In this application. */
        roles: string[];
        joined_at: string;
      }[];
      next_cursor?: string;
    };
  };
  inviteBackendMember: {
    input: {
      /** The company's id or slug. */
      company: string;
      /** It may have accents. It is stored in lower case and NFC, with its domain in punycode. */
      email: string;
      /**
       * Slugs or ids of this application's roles. Those of other applications stay as they are.
       *
       * @maxItems 100
       */
      roles?: string[];
      /** They manage the company's members. */
      admin?: boolean;
      /** Where the link leads in the end, under one of the application's origins. */
      return_url?: string;
    };
    output: {
      invitation_id: string;
      email: string;
      /** They manage the company's members. */
      admin: boolean;
      /** In this application. */
      roles: string[];
      created_at: string;
      expires_at: string;
    };
  };
  listBackendInvitations: {
    input: {
      /** The company's id or slug. */
      company: string;
    };
    output: {
      invitations: {
        invitation_id: string;
        email: string;
        /** They manage the company's members. */
        admin: boolean;
        /** In this application. */
        roles: string[];
        created_at: string;
        expires_at: string;
      }[];
    };
  };
  revokeBackendInvitation: {
    input: {
      /** The company's id or slug. */
      company: string;
      invitation_id: string;
    };
    output: {
      [k: string]: never;
    };
  };
  startOnboarding: {
    input: {
      /** Both end with an administrator. */
      user_role?: "maintainer" | "app_user";
      /** One of the `onboardingReturnUrls` of the operators' organization, or of the key's. */
      return_url?: string;
      /** Likewise. An expired link leads there. */
      refresh_url?: string;
      prefill?: {
        company_name?: string;
        email?: string;
      };
    };
    output: {
      session_id: string;
      hosted_url: string;
      expires_in: number;
    };
  };
  importUsers: {
    input: {
      /**
       * @minItems 1
       * @maxItems 100
       *
       * Items: A user, with any of external_user_id, former_ids, user_type, email, email_verified, blocked, self_registered, vouched, status, given_name, family_name, middle_name, nickname, preferred_username, profile_url, picture_url, website_url, gender, birthdate, zoneinfo, locale, phone_number, phone_number_verified, address_street, address_locality, address_region, address_postal_code, address_country, roles, claims, applications, metadata, user_metadata, groups, companies, identities, password_hash, totp, second_factor, recovery_code_hashes, passkeys.
       */
      users: unknown[];
      /** `update` also changes users who exist, but never their passkeys. */
      mode?: "create" | "update";
      dry_run?: boolean;
      /** The rows only add to users who exist, as those of a file of passwords or factors do. It creates nobody. */
      supplement?: boolean;
      /** What becomes of a row with another user's address: `omit` takes it without the address. */
      shared_email?: "reject" | "omit";
    };
    output: {
      results: {
        index: number;
        status: "created" | "updated" | "unchanged" | "failed";
        external_user_id?: string;
        user_id?: string;
        /** What the row says otherwise than the user has it. */
        not_applied?: string[];
        /** A passkey, a password or a verified address. */
        has_way_in?: boolean;
        /** What has no place here, such as `metadata.plan` or `identities.twitter`. */
        not_imported?: string[];
        /** By the organization's present settings. */
        cannot_sign_in?:
          | "not_active"
          | "password_without_address"
          | "factor_without_mailbox"
          | "factor_without_first"
          | "passkey_elsewhere"
          | "provider_missing"
          | "method_off"
          | "no_way_in";
        error?: {
          code: string;
          field?: string;
          message: string;
        };
      }[];
      summary: {
        total: number;
        created: number;
        updated: number;
        unchanged: number;
        failed: number;
        not_applied: number;
        /** Active users among them who need an enrollment link. */
        without_way_in: number;
      };
    };
  };
  issueEnrollmentLinks: {
    input: {
      /**
       * @minItems 1
       * @maxItems 50
       *
       * Items: Your own id for the user, unique in the organization.
       */
      external_user_ids: string[];
      /** Where the page leads afterwards. Its origin must be one of the application's. */
      redirect_url?: string;
      ttl_days?: number;
    };
    output: {
      links: {
        external_user_id: string;
        enrollment_id?: string;
        enrollment_url?: string;
        expires_at?: string;
        error?: {
          code: string;
          field?: string;
          message: string;
        };
      }[];
    };
  };
  getMigrationProgress: {
    input: {
      [k: string]: never;
    };
    output: {
      active_users: number;
      with_passkey: number;
      /** Of active users with a passkey, from 0 to 1. */
      share: number;
      without_way_in: number;
    };
  };
  issueTicket: {
    input: {
      /** For a kiosk, a device or an agent. */
      entity_id?: string;
      /** For a person. Give this or `entity_id`. */
      external_user_id?: string;
      ttl_seconds?: number;
      /** True says that you know this user, also if they signed up alone, and vouches for them. */
      vouched?: boolean;
      /** Binds it to one browser. Otherwise its first use on a page of your own does. */
      context_hash?: string;
      /** Where its holder goes once the passkey is made. Its origin must be one of the application's. */
      redirect_url?: string;
    };
    output: {
      /** A secret: whoever has it can add a passkey. */
      ticket_id: string;
      /** How events refer to the ticket. */
      enrollment_id: string;
      /** Mellon's page for it. It holds the ticket, so it is a secret too. */
      enrollment_url: string;
      expires_at: string;
      user_id: string;
      /** The holder signed up alone. */
      self_registered: boolean;
      user_created: boolean;
      context_hash?: string;
    };
  };
  withdrawTicket: {
    input: {
      enrollment_id: string;
    };
    output: {
      [k: string]: never;
    };
  };
  startEnrollment: {
    input: {
      /** A secret: whoever has it can add a passkey. */
      ticket_id: string;
      context_hash: string;
    };
    output: {
      session_id: string;
      challenge: StartSignUpOutputChallenge;
    };
  };
  finishEnrollment: {
    input: {
      /** A secret: whoever has it can add a passkey. */
      ticket_id: string;
      context_hash: string;
      credential: FinishSignUpInputCredential;
      name?: string;
      custom_claims?: {
        [k: string]: string | number | boolean;
      };
    };
    output: {
      credential_id: string;
      user_id: string;
      session_token: string;
      entity_id?: string;
      /** The ticket's. */
      redirect_url?: string;
    };
  };
  startRecovery: {
    input: {
      /** Your id for the user, Mellon's, or the user's verified address. */
      external_id?: string;
      /** Another name for `external_id`. */
      external_user_id?: string;
      /** By default, the verified address on file. */
      email?: string;
    };
    output: {
      expires_at: string;
    };
  };
  verifyRecoveryCode: {
    input: {
      /** Your id for the user, Mellon's, or the user's verified address. */
      external_id: string;
      otp: string;
    };
    output: {
      recovery_session_id: string;
      challenge: StartSignUpOutputChallenge;
    };
  };
  completeRecovery: {
    input: {
      /** Comes back as `redirect_url` if its origin is one of the application's. */
      success_url?: string;
      /** Sign in to this company, of which the user must be a member. */
      company?: string;
      custom_claims?: {
        [k: string]: string | number | boolean;
      };
      recovery_session_id: string;
      credential: FinishSignUpInputCredential;
      name?: string;
    };
    output: {
      session_token: string;
      /** The application requires a company, and none was chosen. The token is then good only for `/v1/me`, for ten minutes. */
      company_required?: true;
      user: {
        user_id: string;
        external_user_id: string;
        is_anonymous: boolean;
      };
      redirect_url?: string;
      status: "verified";
      credential_id: string;
    };
  };
  issueRecoveryLink: {
    input: {
      /** Your id for the user, or Mellon's. */
      user: string;
      ttl_seconds?: number;
      /** Where its holder goes once the passkey is made. Its origin must be one of the application's. */
      redirect_url?: string;
    };
    output: {
      /** A secret: whoever has it can add a passkey. */
      ticket_id: string;
      /** How events refer to the ticket. */
      enrollment_id: string;
      /** Mellon's page for it. It holds the ticket, so it is a secret too. */
      enrollment_url: string;
      expires_at: string;
      user_id: string;
      /** The holder signed up alone. */
      self_registered: boolean;
    };
  };
  sendEmailCode: {
    input: {
      /** Your id for the user, Mellon's, or the user's verified address. */
      user_id: string;
      /** It may have accents. It is stored in lower case and NFC, with its domain in punycode. */
      email?: string;
    };
    output: {
      /** No code was mailed, because too many were asked for this `user_id`. Ask again after this time. */
      retry_after_seconds?: number;
    };
  };
  verifyEmailCode: {
    input: {
      /** Comes back as `redirect_url` if its origin is one of the application's. */
      success_url?: string;
      /** Sign in to this company, of which the user must be a member. */
      company?: string;
      custom_claims?: {
        [k: string]: string | number | boolean;
      };
      /** Your id for the user, Mellon's, or the user's verified address. */
      user_id: string;
      code: string;
    };
    output: {
      session_token: string;
      /** The application requires a company, and none was chosen. The token is then good only for `/v1/me`, for ten minutes. */
      company_required?: true;
      user: {
        user_id: string;
        external_user_id: string;
        is_anonymous: boolean;
      };
      redirect_url?: string;
      /** How this session can get a passkey in the next five minutes: by adding one, by `/v1/me/recovery`, or not at all. */
      add_passkey: "add" | "replace" | null;
    };
  };
  createWebhookEndpoint: {
    input: {
      url: string;
      /**
       * Every event when left out.
       *
       * @minItems 1
       * @maxItems 100
       */
      events?: CreateWebhookEndpointInputEventsItem[];
    };
    output: {
      id: string;
      url: string;
      events?: string[];
      status: "active" | "paused" | "disabled";
      disabled_reason?: string;
      created_at: string;
      secret: string;
    };
  };
  listWebhookEndpoints: {
    input: {
      [k: string]: never;
    };
    output: {
      endpoints: {
        id: string;
        url: string;
        events?: string[];
        status: "active" | "paused" | "disabled";
        disabled_reason?: string;
        created_at: string;
      }[];
    };
  };
  getWebhookEndpoint: {
    input: {
      endpoint_id: string;
    };
    output: GetWebhookEndpointOutput;
  };
  updateWebhookEndpoint: {
    input: {
      endpoint_id: string;
      url?: string;
      /** `null` for every event. */
      events?: CreateWebhookEndpointInputEventsItem[] | null;
      status?: "active" | "paused";
    };
    output: GetWebhookEndpointOutput;
  };
  deleteWebhookEndpoint: {
    input: {
      endpoint_id: string;
    };
    output: {
      [k: string]: never;
    };
  };
  rotateWebhookSecret: {
    input: {
      endpoint_id: string;
      overlap_seconds?: number;
    };
    output: {
      secret: string;
      previous_secret_expires_at: string;
    };
  };
  testWebhookEndpoint: {
    input: {
      endpoint_id: string;
    };
    output: {
      delivery_id: string;
    };
  };
  listWebhookDeliveries: {
    input: {
      endpoint_id: string;
      status?: "pending" | "delivered" | "failed";
      limit?: number;
      /** The cursor that the page before gave. */
      cursor?: string;
    };
    output: {
      deliveries: {
        id: string;
        event_id: string;
        event_type: string;
        status: "pending" | "delivered" | "failed";
        attempts: {
          at: string;
          /** Such as `HTTP 500`, or why there was no reply. */
          outcome: string;
          /** Its first 512 bytes. */
          reply?: string;
        }[];
        next_attempt_at?: string;
        created_at: string;
      }[];
      next_cursor?: string;
    };
  };
  resendWebhookDelivery: {
    input: {
      endpoint_id: string;
      delivery_id: string;
    };
    output: {
      [k: string]: never;
    };
  };
  replayWebhookFailures: {
    input: {
      endpoint_id: string;
      since: string;
    };
    output: {
      replayed: number;
    };
  };
  listEvents: {
    input: {
      /** The `next_cursor` of the page before, or `latest` for only what happens from now on. */
      after?: string | "latest";
      limit?: number;
    };
    output: {
      events: {
        specversion: "1.0";
        id: string;
        source: string;
        type: string;
        time: string;
        subject: string;
        datacontenttype: "application/json";
        dataversion: number;
        requestid: string;
        actortype: string;
        actorid?: string;
        traceparent?: string;
        data: {
          tenant_id: string;
          application_id?: string;
          user_id?: string;
          [k: string]: unknown;
        };
        [k: string]: unknown;
      }[];
      /** Store it after each page, even an empty one. */
      next_cursor: string;
      has_more: boolean;
    };
  };
  listOwnApplications: {
    input: {
      limit?: number;
      cursor?: string;
    };
    output: {
      applications: {
        id: string;
        organization_id: string;
        slug: string;
        status: "active" | "inactive" | "archived";
        publishable_key: string;
        name: string;
        description: string | null;
        rp_id: string;
        allowed_origins: unknown;
        /** @maxItems 20 */
        android_apps: {
          package: string;
          /**
           * @minItems 1
           * @maxItems 10
           */
          fingerprints: string[];
        }[];
        /** @maxItems 20 */
        ios_apps: string[];
        /** Whether the authenticator must check a PIN, face or fingerprint. */
        user_verification: "required" | "preferred" | "discouraged";
        /** The device's own authenticator, or one that roams. `null` allows both. */
        authenticator_attachment: "platform" | "cross-platform" | null;
        /**
         * If any are listed, only these models make passkeys, and must prove it.
         *
         * @maxItems 200
         */
        allowed_aaguids: string[];
        attestation_roots: string[];
        session_lifetime_seconds: number;
        /** The session token's claim that holds the custom claims. */
        claims_namespace: string;
        /** An audience of OIDC access tokens, beside the publishable key. */
        api_audience: string | null;
        /** Whether session tokens hold the user's address and names. */
        profile_claims: boolean;
        qr_enabled: boolean;
        primary_qr_base_url: unknown;
        /** The phone must approve from the network that the desktop is on. */
        qr_same_network_only: boolean;
        /** The phone must type a number that the desktop shows. */
        qr_number_matching: boolean;
        bridge_enabled: boolean;
        /** Whether entities can be given tickets. People always can. */
        enrollment_enabled: boolean;
        enrollment_ttl_seconds: number;
        /** How many entities' tickets can be live at once. */
        enrollment_max_tickets: number;
        email_codes_enabled: boolean;
        otp_recovery_enabled: boolean;
        /** Whether users can start a recovery by code themselves, without your backend. */
        self_recovery_enabled: boolean;
        /** Whether clients may register themselves (RFC 7591). */
        dynamic_registration_enabled: boolean;
        /** Whether a client may use the URL of its metadata document as its id. */
        client_metadata_documents_enabled: boolean;
        /**
         * The audiences of the only APIs that they get tokens for.
         *
         * @maxItems 100
         */
        dynamic_client_resources: string[];
        /** Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up). */
        dynamic_client_access: "vouched" | "everyone" | "assigned";
        /** How many there can be at once. */
        dynamic_client_limit: number;
        /** Every session is in a company. A member of several is asked to choose. */
        company_required: boolean;
        /** Users may create companies. */
        company_creation_enabled: boolean;
        /**
         * The slugs of the roles that a creator gets in their company.
         *
         * @maxItems 20
         */
        company_creator_roles: string[];
        rp_id_fixed: boolean;
        created_at: string;
        updated_at: string;
      }[];
      next_cursor?: string;
    };
  };
  createOwnApplication: {
    input: {
      name: string;
      description?: string | null;
      /** The domain that passkeys are bound to. It is fixed once the application has passkeys. */
      rp_id?: string;
      /**
       * @maxItems 100
       *
       * Items: Such as `https://app.example.com`, `capacitor://localhost` or `android:apk-key-hash:…`.
       */
      allowed_origins?: string[];
      /** @maxItems 20 */
      android_apps?: {
        package: string;
        /**
         * @minItems 1
         * @maxItems 10
         */
        fingerprints: string[];
      }[];
      /** @maxItems 20 */
      ios_apps?: string[];
      /** Whether the authenticator must check a PIN, face or fingerprint. */
      user_verification?: "required" | "preferred" | "discouraged";
      /** The device's own authenticator, or one that roams. `null` allows both. */
      authenticator_attachment?: "platform" | "cross-platform" | null;
      /**
       * If any are listed, only these models make passkeys, and must prove it.
       *
       * @maxItems 200
       */
      allowed_aaguids?: string[];
      /**
       * The certificates of those models' makers, in PEM form.
       *
       * @maxItems 20
       */
      attestation_roots?: string[];
      session_lifetime_seconds?: number;
      /** The session token's claim that holds the custom claims. */
      claims_namespace?: string;
      /** An audience of OIDC access tokens, beside the publishable key. */
      api_audience?: string | null;
      /** Whether session tokens hold the user's address and names. */
      profile_claims?: boolean;
      qr_enabled?: boolean;
      primary_qr_base_url?: string | null;
      /** The phone must approve from the network that the desktop is on. */
      qr_same_network_only?: boolean;
      /** The phone must type a number that the desktop shows. */
      qr_number_matching?: boolean;
      bridge_enabled?: boolean;
      /** Whether entities can be given tickets. People always can. */
      enrollment_enabled?: boolean;
      enrollment_ttl_seconds?: number;
      /** How many entities' tickets can be live at once. */
      enrollment_max_tickets?: number;
      email_codes_enabled?: boolean;
      otp_recovery_enabled?: boolean;
      /** Whether users can start a recovery by code themselves, without your backend. */
      self_recovery_enabled?: boolean;
      /** Every session is in a company. A member of several is asked to choose. */
      company_required?: boolean;
      /** Users may create companies. */
      company_creation_enabled?: boolean;
      /**
       * The slugs of the roles that a creator gets in their company.
       *
       * @maxItems 20
       */
      company_creator_roles?: string[];
      slug?: string;
    };
    output: {
      id: string;
      organization_id: string;
      slug: string;
      status: "active" | "inactive" | "archived";
      publishable_key: string;
      name: string;
      description: string | null;
      rp_id: string;
      allowed_origins: unknown;
      /** @maxItems 20 */
      android_apps: {
        package: string;
        /**
         * @minItems 1
         * @maxItems 10
         */
        fingerprints: string[];
      }[];
      /** @maxItems 20 */
      ios_apps: string[];
      /** Whether the authenticator must check a PIN, face or fingerprint. */
      user_verification: "required" | "preferred" | "discouraged";
      /** The device's own authenticator, or one that roams. `null` allows both. */
      authenticator_attachment: "platform" | "cross-platform" | null;
      /**
       * If any are listed, only these models make passkeys, and must prove it.
       *
       * @maxItems 200
       */
      allowed_aaguids: string[];
      attestation_roots: string[];
      session_lifetime_seconds: number;
      /** The session token's claim that holds the custom claims. */
      claims_namespace: string;
      /** An audience of OIDC access tokens, beside the publishable key. */
      api_audience: string | null;
      /** Whether session tokens hold the user's address and names. */
      profile_claims: boolean;
      qr_enabled: boolean;
      primary_qr_base_url: unknown;
      /** The phone must approve from the network that the desktop is on. */
      qr_same_network_only: boolean;
      /** The phone must type a number that the desktop shows. */
      qr_number_matching: boolean;
      bridge_enabled: boolean;
      /** Whether entities can be given tickets. People always can. */
      enrollment_enabled: boolean;
      enrollment_ttl_seconds: number;
      /** How many entities' tickets can be live at once. */
      enrollment_max_tickets: number;
      email_codes_enabled: boolean;
      otp_recovery_enabled: boolean;
      /** Whether users can start a recovery by code themselves, without your backend. */
      self_recovery_enabled: boolean;
      /** Whether clients may register themselves (RFC 7591). */
      dynamic_registration_enabled: boolean;
      /** Whether a client may use the URL of its metadata document as its id. */
      client_metadata_documents_enabled: boolean;
      /**
       * The audiences of the only APIs that they get tokens for.
       *
       * @maxItems 100
       */
      dynamic_client_resources: string[];
      /** Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up). */
      dynamic_client_access: "vouched" | "everyone" | "assigned";
      /** How many there can be at once. */
      dynamic_client_limit: number;
      /** Every session is in a company. A member of several is asked to choose. */
      company_required: boolean;
      /** Users may create companies. */
      company_creation_enabled: boolean;
      /**
       * The slugs of the roles that a creator gets in their company.
       *
       * @maxItems 20
       */
      company_creator_roles: string[];
      rp_id_fixed: boolean;
      created_at: string;
      updated_at: string;
      secret_key: string;
    };
  };
  getOwnApplication: {
    input: {
      /** The application's id or slug, or `current`. */
      app_id: string;
    };
    output: GetOwnApplicationOutput;
  };
  updateOwnApplication: {
    input: {
      name?: string;
      description?: string | null;
      /** The domain that passkeys are bound to. It is fixed once the application has passkeys. */
      rp_id?: string;
      /**
       * @maxItems 100
       *
       * Items: Such as `https://app.example.com`, `capacitor://localhost` or `android:apk-key-hash:…`.
       */
      allowed_origins?: string[];
      /** @maxItems 20 */
      android_apps?: {
        package: string;
        /**
         * @minItems 1
         * @maxItems 10
         */
        fingerprints: string[];
      }[];
      /** @maxItems 20 */
      ios_apps?: string[];
      /** Whether the authenticator must check a PIN, face or fingerprint. */
      user_verification?: "required" | "preferred" | "discouraged";
      /** The device's own authenticator, or one that roams. `null` allows both. */
      authenticator_attachment?: "platform" | "cross-platform" | null;
      /**
       * If any are listed, only these models make passkeys, and must prove it.
       *
       * @maxItems 200
       */
      allowed_aaguids?: string[];
      /**
       * The certificates of those models' makers, in PEM form.
       *
       * @maxItems 20
       */
      attestation_roots?: string[];
      session_lifetime_seconds?: number;
      /** The session token's claim that holds the custom claims. */
      claims_namespace?: string;
      /** An audience of OIDC access tokens, beside the publishable key. */
      api_audience?: string | null;
      /** Whether session tokens hold the user's address and names. */
      profile_claims?: boolean;
      qr_enabled?: boolean;
      primary_qr_base_url?: string | null;
      /** The phone must approve from the network that the desktop is on. */
      qr_same_network_only?: boolean;
      /** The phone must type a number that the desktop shows. */
      qr_number_matching?: boolean;
      bridge_enabled?: boolean;
      /** Whether entities can be given tickets. People always can. */
      enrollment_enabled?: boolean;
      enrollment_ttl_seconds?: number;
      /** How many entities' tickets can be live at once. */
      enrollment_max_tickets?: number;
      email_codes_enabled?: boolean;
      otp_recovery_enabled?: boolean;
      /** Whether users can start a recovery by code themselves, without your backend. */
      self_recovery_enabled?: boolean;
      /** Every session is in a company. A member of several is asked to choose. */
      company_required?: boolean;
      /** Users may create companies. */
      company_creation_enabled?: boolean;
      /**
       * The slugs of the roles that a creator gets in their company.
       *
       * @maxItems 20
       */
      company_creator_roles?: string[];
      /** The application's id or slug, or `current`. */
      app_id: string;
    };
    output: GetOwnApplicationOutput;
  };
  rotateOwnSecretKey: {
    input: {
      /** The application's id or slug, or `current`. */
      app_id: string;
      overlap_seconds?: number;
    };
    output: {
      secret_key: string;
      previous_secret_expires_at: string;
    };
  };
  listAuditLogs: {
    input: {
      limit?: number;
      /** The cursor that the page before gave. */
      cursor?: string;
      /** A type, or the start of one, such as `auth.`. */
      event?: string;
      /** Your id for the user, or Mellon's. */
      user?: string;
      since?: string;
      until?: string;
    };
    output: {
      logs: {
        /** The event's. */
        id: string;
        created_at: string;
        event_type: string;
        event_category: string;
        organization_id: string;
        application_id: string | null;
        user_id: string | null;
        actor_type: string;
        actor_id: string | null;
        target_type: string;
        target_id: string;
        ip_address: string | null;
        user_agent: string | null;
        request_id: string;
        /** The reason that the actor gave. */
        description: string | null;
        /** The event's `data`. */
        metadata: {
          [k: string]: unknown;
        };
      }[];
      next_cursor?: string;
    };
  };
  exportUserData: {
    input: {
      /** Your id for the user, or Mellon's. */
      user: string;
    };
    output: {
      exportedAt: string;
      user: {
        id: string;
        organizationId: string;
        externalUserId: string;
        /** An entity is a kiosk, a device or an agent. */
        userType: "person" | "entity";
        selfRegistered: boolean;
        /** Whether an administrator, a backend or an import knows who the user is. Somebody who only signed up is not vouched for. */
        vouched: boolean;
        email: string | null;
        emailVerified: boolean;
        /** An address that only an upstream provider has named. Nobody is found by it. */
        claimedEmail: string | null;
        hasPassword: boolean;
        twoFactorEnabled: boolean;
        twoFactorMethod: "totp" | "email" | null;
        givenName: string | null;
        familyName: string | null;
        middleName: string | null;
        nickname: string | null;
        preferredUsername: string | null;
        profileUrl: string | null;
        pictureUrl: string | null;
        websiteUrl: string | null;
        gender: string | null;
        birthdate: string | null;
        zoneinfo: string | null;
        locale: string | null;
        phoneNumber: string | null;
        /** Mellon sends no texts, so this is your word. A new number loses it. */
        phoneNumberVerified: boolean | null;
        addressStreet: string | null;
        addressLocality: string | null;
        addressRegion: string | null;
        addressPostalCode: string | null;
        addressCountry: string | null;
        status: "active" | "inactive" | "suspended" | "locked";
        statusReason: string | null;
        lockedAt: string | null;
        lockedReason: string | null;
        adminRoles: (
          "super-admin" | "org-admin" | "app-admin" | "user-admin" | "support" | "auditor" | "impersonator"
        )[];
        lastLoginAt: string | null;
        loginCount: number;
        /** The terms that the user accepted at sign-up. */
        termsUrl: string | null;
        termsAcceptedAt: string | null;
        createdAt: string;
        updatedAt: string;
      };
      formerIds: string[];
      passkeys: {
        [k: string]: unknown;
      }[];
      roles: {
        [k: string]: unknown;
      }[];
      claims: {
        [k: string]: unknown;
      }[];
      sessions: {
        [k: string]: unknown;
      }[];
      consents: {
        [k: string]: unknown;
      }[];
      samlNameIds: {
        [k: string]: unknown;
      }[];
      hookCalls: {
        [k: string]: unknown;
      }[];
      companies: {
        [k: string]: unknown;
      }[];
      groups: {
        [k: string]: unknown;
      }[];
      directories: {
        [k: string]: unknown;
      }[];
      directoryRequests: {
        [k: string]: unknown;
      }[];
      /** Accounts at upstream providers. */
      identities: {
        [k: string]: unknown;
      }[];
      /** What clients have lately asked the user to approve. */
      approvals: {
        [k: string]: unknown;
      }[];
      /** Those that the user has lately asked for, or has left and can go back to. */
      addresses: {
        [k: string]: unknown;
      }[];
      auditLog: {
        [k: string]: unknown;
      }[];
      /** The lists that hold only their newest 10,000 items. Their own routes page through the rest. */
      truncated: ("sessions" | "auditLog")[];
    };
  };
}

export const requestLines: Record<keyof Api, string> = {
  "startSignUp": "POST /v1/passkeys/register/start",
  "finishSignUp": "POST /v1/passkeys/register/finish",
  "startSignIn": "POST /v1/passkeys/auth/start",
  "finishSignIn": "POST /v1/passkeys/auth/finish",
  "startAuthBridge": "POST /v1/auth-bridge/init",
  "getAuthBridgeStatus": "GET /v1/auth-bridge/status/:session_id",
  "cancelAuthBridge": "POST /v1/auth-bridge/cancel/:session_id",
  "startEnrollmentBridge": "POST /v1/enrollment-bridge/init",
  "getEnrollmentBridgeStatus": "GET /v1/enrollment-bridge/status/:session_id",
  "cancelEnrollmentBridge": "POST /v1/enrollment-bridge/cancel/:session_id",
  "logOut": "POST /v1/sessions/:session_id/logout",
  "revokeSession": "DELETE /v1/sessions/:session_id",
  "createUser": "POST /v1/users",
  "listUsers": "GET /v1/users",
  "getUser": "GET /v1/users/:user",
  "updateUser": "PUT /v1/users/:user",
  "deleteUser": "DELETE /v1/users/:user",
  "sendInvitation": "POST /v1/invitations",
  "listUserPasskeys": "GET /v1/users/:user/passkeys",
  "renameUserPasskey": "PUT /v1/users/:user/passkeys/:passkey",
  "revokeUserPasskey": "DELETE /v1/users/:user/passkeys/:passkey",
  "createBackendCompany": "POST /v1/companies",
  "listBackendCompanies": "GET /v1/companies",
  "getBackendCompany": "GET /v1/companies/:company",
  "updateBackendCompany": "PUT /v1/companies/:company",
  "deleteBackendCompany": "DELETE /v1/companies/:company",
  "listBackendMembers": "GET /v1/companies/:company/members",
  "putBackendMember": "PUT /v1/companies/:company/members/:user",
  "removeBackendMember": "DELETE /v1/companies/:company/members/:user",
  "listBackendMemberships": "GET /v1/users/:user/companies",
  "inviteBackendMember": "POST /v1/companies/:company/invitations",
  "listBackendInvitations": "GET /v1/companies/:company/invitations",
  "revokeBackendInvitation": "DELETE /v1/companies/:company/invitations/:invitation_id",
  "startOnboarding": "POST /v1/onboarding/start",
  "importUsers": "POST /v1/migration/users/import",
  "issueEnrollmentLinks": "POST /v1/migration/users/enrollment-links",
  "getMigrationProgress": "GET /v1/migration/progress",
  "issueTicket": "POST /v1/enrollment/tickets",
  "withdrawTicket": "DELETE /v1/enrollment/tickets/:enrollment_id",
  "startEnrollment": "POST /v1/enrollment/register/options",
  "finishEnrollment": "POST /v1/enrollment/register",
  "startRecovery": "POST /v1/users/recovery/start",
  "verifyRecoveryCode": "POST /v1/users/recovery/verify",
  "completeRecovery": "POST /v1/users/recovery/complete",
  "issueRecoveryLink": "POST /v1/users/:user/recovery/enroll",
  "sendEmailCode": "POST /v1/fallback/email/start",
  "verifyEmailCode": "POST /v1/fallback/email/verify",
  "createWebhookEndpoint": "POST /v1/webhooks/endpoints",
  "listWebhookEndpoints": "GET /v1/webhooks/endpoints",
  "getWebhookEndpoint": "GET /v1/webhooks/endpoints/:endpoint_id",
  "updateWebhookEndpoint": "PUT /v1/webhooks/endpoints/:endpoint_id",
  "deleteWebhookEndpoint": "DELETE /v1/webhooks/endpoints/:endpoint_id",
  "rotateWebhookSecret": "POST /v1/webhooks/endpoints/:endpoint_id/rotate-secret",
  "testWebhookEndpoint": "POST /v1/webhooks/endpoints/:endpoint_id/test",
  "listWebhookDeliveries": "GET /v1/webhooks/endpoints/:endpoint_id/deliveries",
  "resendWebhookDelivery": "POST /v1/webhooks/endpoints/:endpoint_id/deliveries/:delivery_id/resend",
  "replayWebhookFailures": "POST /v1/webhooks/endpoints/:endpoint_id/replay",
  "listEvents": "GET /v1/events",
  "listOwnApplications": "GET /v1/applications",
  "createOwnApplication": "POST /v1/applications",
  "getOwnApplication": "GET /v1/applications/:app_id",
  "updateOwnApplication": "PUT /v1/applications/:app_id",
  "rotateOwnSecretKey": "POST /v1/applications/:app_id/rotate-secret",
  "listAuditLogs": "GET /v1/audit-logs",
  "exportUserData": "GET /v1/privacy/user-data/:user",
};
