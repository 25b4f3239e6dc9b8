import {
  MellonError,
  type ApplicationProfile,
  type CodeSettings,
  type EnrollmentSettings,
  type RegistrationMode,
  type TwoFactorPolicy,
  type UserVerification,
} from '@mellon/contracts';
import { change, Database, EventStore, existing, type Change, type Sql } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import type { OrganizationStatus } from '../organizations/events.js';
import { linkDomain } from '../organizations/own-domain.js';
import { fixRpId } from './decider.js';
import type { ApplicationStatus } from './events.js';
import type { Hook } from './hook-state.js';
import { profileJson } from './profile.js';
import { applicationStream } from './stream.js';

/** An application with its organization's policy, as they stand now. */
export interface ActiveApplication extends EnrollmentSettings, CodeSettings {
  id: string;
  organizationId: string;
  name: string;
  status: ApplicationStatus;
  publishableKey: string;
  rpId: string;
  rpIdFixed: boolean;
  /** The organization's own domain, if this application's links lead there. */
  linkDomain: string | null;
  allowedOrigins: string[];
  userVerification: UserVerification;
  sessionLifetimeSeconds: number;
  organizationStatus: OrganizationStatus;
  twoFactorPolicy: TwoFactorPolicy;
  registration: RegistrationMode;
  publishClientDetails: boolean;
  qrEnabled: boolean;
  bridgeEnabled: boolean;
  claimsNamespace: string;
  profileClaims: boolean;
  /** It defines a role or a claim. */
  hasDefinitions: boolean;
  /** Its organization has a domain whose only way in is a connection. */
  hasSsoOnly: boolean;
  hooks: Hook[];
  companyRequired: boolean;
  companyCreationEnabled: boolean;
  /** Its organization has a group of its own. */
  hasGroups: boolean;
  /** Its organization has a domain by which people join a company. */
  hasJoinableDomains: boolean;
}

/** The columns of an `ActiveApplication`, and the tables they come from. A query joins whatever else it needs. */
export const activeApplicationColumns = `
  a.id, a.organization_id as "organizationId", a.name, a.status, a.publishable_key as "publishableKey",
  a.rp_id as "rpId", a.rp_id_fixed as "rpIdFixed", a.allowed_origins as "allowedOrigins",
  a.user_verification as "userVerification", a.session_lifetime_seconds as "sessionLifetimeSeconds",
  o.status as "organizationStatus", o.registration, ${linkDomain} as "linkDomain",
  o.two_factor_policy as "twoFactorPolicy", o.publish_client_details as "publishClientDetails", a.qr_enabled as "qrEnabled",
  a.bridge_enabled as "bridgeEnabled", a.enrollment_enabled as "enrollmentEnabled",
  a.enrollment_ttl_seconds as "enrollmentTtlSeconds", a.enrollment_max_tickets as "enrollmentMaxTickets",
  a.email_codes_enabled as "emailCodesEnabled", a.otp_recovery_enabled as "otpRecoveryEnabled",
  a.self_recovery_enabled as "selfRecoveryEnabled",
  a.claims_namespace as "claimsNamespace", a.profile_claims as "profileClaims", a.has_grants as "hasDefinitions", a.hooks,
  a.company_required as "companyRequired", a.company_creation_enabled as "companyCreationEnabled",
  exists (select from identity.groups where organization_id = a.organization_id and company_id is null) as "hasGroups",
  exists (select from identity.company_domains where organization_id = a.organization_id and auto_join) as "hasJoinableDomains",
  exists (select from identity.connection_domains where organization_id = a.organization_id and sso_only) as "hasSsoOnly"`;
export const activeApplicationTables =
  'identity.applications a join identity.organizations o on o.id = a.organization_id';

export type ProfiledApplication = ActiveApplication & { profile: ApplicationProfile };

export function checkApplicationActive<
  Standing extends Pick<ActiveApplication, 'status' | 'organizationStatus'>,
>(application: Standing | undefined): asserts application is Standing {
  if (application?.status !== 'active')
    throw new MellonError('application_not_found', 'The application is not active.');
  if (application.organizationStatus !== 'active') {
    throw new MellonError('tenant_inactive', 'The organization is not active.');
  }
}

/** The URL, if it lies under one of the application's origins. */
export function allowedRedirect(
  { allowedOrigins }: ActiveApplication,
  wanted: string | undefined,
): string | undefined {
  const url = URL.parse(wanted ?? '');
  // A blob: URL has the origin of the URL inside it.
  return url?.protocol.startsWith('http') && allowedOrigins.includes(url.origin) ? url.href : undefined;
}

@Injectable()
export class ActiveApplications {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
  ) {}

  /** It refuses an application that is not active, or whose organization is not. */
  async get(applicationId: string, sql: Sql = this.database): Promise<ProfiledApplication> {
    const [application] = await sql.query<ProfiledApplication>(
      `select ${activeApplicationColumns}, ${profileJson} as profile from ${activeApplicationTables} where a.id = $1`,
      [applicationId],
    );
    checkApplicationActive(application);
    return application;
  }

  /** What must commit with the first use of a passkey in an application. */
  async fixRpId({ id, rpId, rpIdFixed }: ActiveApplication, now: string, sql?: Sql): Promise<Change[]> {
    if (rpIdFixed) return [];
    const application = await this.store.load(applicationStream, id, sql);
    return [change(application, fixRpId(existing(application.state), rpId), now)];
  }
}
