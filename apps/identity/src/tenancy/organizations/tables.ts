import type { OrganizationSettings, RegistrationMode } from '@mellon/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { OrganizationStatus } from './events.js';

@Entity('organizations')
export class OrganizationRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') name!: string;
  @Column('text') slug!: string;
  @Column('text') status!: OrganizationStatus;
  @Column('boolean') isSuperAdmin!: boolean;
  @Column('text') registration!: RegistrationMode;
  @Column('text', { default: 'none' }) signUpNames!: OrganizationSettings['signUpNames'];
  @Column('text', { nullable: true }) termsUrl!: string | null;
  @Column('text', { nullable: true }) privacyUrl!: string | null;
  @Column('text', { array: true, default: '{}' }) allowedEmailDomains!: string[];
  @Column('text', { array: true, default: '{}' }) blockedEmailDomains!: string[];
  @Column('boolean') publishClientDetails!: boolean;
  @Column('text') defaultLocale!: string;
  @Column('text', { array: true }) defaultLoginMethods!: OrganizationSettings['defaultLoginMethods'];
  @Column('text') twoFactorPolicy!: OrganizationSettings['twoFactorPolicy'];
  @Column('text', { array: true }) onboardingReturnUrls!: string[];
  @Column('integer', { nullable: true }) auditRetentionDays!: number | null;
  @Column('text', { nullable: true }) contactEmail!: string | null;
  @Column('text', { nullable: true }) plan!: string | null;
  @Column('text', { nullable: true }) brandingCompanyName!: string | null;
  @Column('text', { nullable: true }) brandingPrimaryColor!: string | null;
  @Column('text', { nullable: true }) brandingLogoUrl!: string | null;
  @Column('text', { nullable: true }) brandingFaviconUrl!: string | null;
  @Column('text', { nullable: true }) brandingCustomCss!: string | null;
  /** Its own domain, once that is proved. */
  @Column('text', { nullable: true }) verifiedDomain!: string | null;
  /** The same, once links lead there. */
  @Column('text', { nullable: true }) activeDomain!: string | null;
  @Column('timestamptz', { nullable: true }) sessionsEndedAt!: Date | null;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') updatedAt!: Date;
}
