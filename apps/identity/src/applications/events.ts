import type {
  CodeSettings,
  CrossDeviceSettings,
  EnrollmentSettings,
  UserVerification,
} from '@mellon/contracts';

export interface ApplicationSettings extends CrossDeviceSettings, EnrollmentSettings, CodeSettings {
  name: string;
  description: string | null;
  rpId: string;
  allowedOrigins: string[];
  userVerification: UserVerification;
  sessionLifetimeSeconds: number;
}

export interface ApplicationIdentity {
  organizationId: string;
  slug: string;
  publishableKey: string;
  /** A tenant's application can mint tokens for any external id, so backends must not trust it unasked. */
  createdBy: 'operator' | 'tenant';
}

export type ApplicationEvent =
  | { type: 'application.created'; data: ApplicationIdentity & ApplicationSettings }
  | { type: 'application.updated'; data: Partial<ApplicationSettings> }
  | { type: 'application.rp_id_fixed'; data: { rpId: string } }
  | { type: 'application.secret_key_issued'; data: { keyId: string } };
