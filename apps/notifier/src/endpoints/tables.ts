import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('endpoints')
export class EndpointRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('uuid') applicationId!: string;
  @Column('text') url!: string;
  @Column('text', { array: true, nullable: true }) events!: string[] | null;
  @Column('timestamptz') createdAt!: Date;
}

/** Primary data. Signing needs the secret itself, so it is encrypted and not hashed. */
@Entity('endpoint_secrets')
export class EndpointSecretRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') endpointId!: string;
  @Column('text') sealedSecret!: string;
}
