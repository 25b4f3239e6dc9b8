import {
  type AndroidApp,
  type AuthenticatorPolicy,
  type ClientAccess,
  type UserVerification,
} from '@mellon/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { ApplicationIdentity, ApplicationStatus } from './events.js';
import type { Hook } from './hook-state.js';

@Entity('applications')
export class ApplicationRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('text') name!: string;
  @Column('text') slug!: string;
  @Column('text', { nullable: true }) description!: string | null;
  @Column('text') status!: ApplicationStatus;
  @Column('text') publishableKey!: string;
  @Column('text') createdBy!: ApplicationIdentity['createdBy'];
  @Column('text') rpId!: string;
  @Column('boolean') rpIdFixed!: boolean;
  @Column('text', { array: true }) allowedOrigins!: string[];
  @Column('jsonb') androidApps!: AndroidApp[];
  @Column('text', { array: true }) iosApps!: string[];
  @Column('text') userVerification!: UserVerification;
  @Column('text', { nullable: true })
  authenticatorAttachment!: AuthenticatorPolicy['authenticatorAttachment'];
  @Column('text', { array: true }) allowedAaguids!: string[];
  @Column('text', { array: true }) attestationRoots!: string[];
  @Column('integer') sessionLifetimeSeconds!: number;
  @Column('boolean') qrEnabled!: boolean;
  @Column('text', { nullable: true }) primaryQrBaseUrl!: string | null;
  @Column('boolean') qrSameNetworkOnly!: boolean;
  @Column('boolean') qrNumberMatching!: boolean;
  @Column('boolean') bridgeEnabled!: boolean;
  @Column('boolean') enrollmentEnabled!: boolean;
  @Column('integer') enrollmentTtlSeconds!: number;
  @Column('integer') enrollmentMaxTickets!: number;
  @Column('boolean') emailCodesEnabled!: boolean;
  @Column('boolean') otpRecoveryEnabled!: boolean;
  @Column('boolean', { default: false }) selfRecoveryEnabled!: boolean;
  @Column('text') claimsNamespace!: string;
  @Column('boolean') profileClaims!: boolean;
  @Column('text', { nullable: true }) apiAudience!: string | null;
  @Column('boolean', { default: false }) dynamicRegistrationEnabled!: boolean;
  @Column('boolean', { default: false }) clientMetadataDocumentsEnabled!: boolean;
  @Column('text', { array: true, default: '{}' }) dynamicClientResources!: string[];
  @Column('text', { default: 'vouched' }) dynamicClientAccess!: ClientAccess;
  @Column('integer', { default: 1000 }) dynamicClientLimit!: number;
  @Column('boolean', { default: false }) companyRequired!: boolean;
  @Column('boolean', { default: false }) companyCreationEnabled!: boolean;
  @Column('text', { array: true, default: '{}' }) companyCreatorRoles!: string[];
  @Column('jsonb', { default: '[]' }) hooks!: Hook[];
  /** Whether it has any role or claim. */
  @Column('boolean', { name: 'has_grants' }) hasDefinitions!: boolean;
  @Column('timestamptz', { nullable: true }) sessionsEndedAt!: Date | null;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') updatedAt!: Date;
}

@Entity('secret_keys')
export class SecretKeyRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') applicationId!: string;
  @Column('timestamptz', { nullable: true }) expiresAt!: Date | null;
  @Column('timestamptz', { nullable: true }) revokedAt!: Date | null;
}
