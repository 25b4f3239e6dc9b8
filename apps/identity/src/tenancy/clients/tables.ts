import {
  type ClientRegistrar,
  type ClientSettings,
  type ClientType,
  type SamlClientSettings,
} from '@mellon/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { ClientStatus } from './decider.js';

@Entity('clients')
export class ClientRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('uuid') applicationId!: string;
  @Column('text') clientId!: string;
  @Column('text') clientName!: string;
  @Column('text') clientType!: ClientType;
  @Column('text') status!: ClientStatus;
  @Column('text', { default: 'administrator' }) registeredBy!: ClientRegistrar;
  @Column('text') applicationType!: ClientSettings['applicationType'];
  @Column('text', { array: true }) redirectUris!: string[];
  @Column('text', { array: true }) postLogoutRedirectUris!: string[];
  @Column('text', { array: true }) grantTypes!: ClientSettings['grantTypes'];
  @Column('text', { array: true }) responseTypes!: ClientSettings['responseTypes'];
  @Column('text') scope!: string;
  @Column('text') tokenEndpointAuthMethod!: ClientSettings['tokenEndpointAuthMethod'];
  @Column('jsonb', { nullable: true }) jwks!: ClientSettings['jwks'];
  @Column('text', { nullable: true }) jwksUri!: string | null;
  @Column('text', { nullable: true }) backchannelLogoutUri!: string | null;
  @Column('text', { array: true, default: '{}' }) resources!: string[];
  @Column('jsonb', { default: [] }) claimMappings!: ClientSettings['claimMappings'];
  @Column('text', { array: true }) allowedOrigins!: string[];
  @Column('text', { default: 'vouched' }) access!: ClientSettings['access'];
  @Column('text', { default: 'id' }) subject!: ClientSettings['subject'];
  @Column('boolean') requirePkce!: boolean;
  @Column('boolean', { default: false }) nonceReplacesPkce!: boolean;
  @Column('boolean', { default: false }) requirePar!: boolean;
  @Column('boolean', { default: false }) requireDpop!: boolean;
  @Column('boolean') skipConsent!: boolean;
  @Column('text', { array: true, nullable: true }) connections!: string[] | null;
  @Column('text', { array: true, nullable: true }) loginMethods!: ClientSettings['loginMethods'];
  @Column('jsonb', { nullable: true }) saml!: SamlClientSettings | null;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') updatedAt!: Date;
}

@Entity('client_secrets')
export class ClientSecretRow {
  @PrimaryColumn('uuid') id!: string;
  /** The client's `id`. */
  @Column('uuid') ownerId!: string;
  @Column('timestamptz', { nullable: true }) expiresAt!: Date | null;
  @Column('timestamptz', { nullable: true }) revokedAt!: Date | null;
}
