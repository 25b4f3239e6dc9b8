import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { DisabledReason, EndpointSettings } from './events.js';

@Entity('endpoints')
export class EndpointRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('uuid') applicationId!: string;
  @Column('text') url!: string;
  @Column('text', { array: true, nullable: true }) events!: string[] | null;
  @Column('text') status!: EndpointSettings['status'];
  @Column('text', { nullable: true }) disabledReason!: DisabledReason | null;
  @Column('timestamptz') createdAt!: Date;
}

/** Primary data. Signing needs the secret itself, so it is encrypted and not hashed. */
@Entity('endpoint_secrets')
export class EndpointSecretRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') endpointId!: string;
  @Column('text') sealedSecret!: string;
  /** Set once it has been replaced. */
  @Column('timestamptz', { nullable: true }) expiresAt!: Date | null;
}
