import type { ConnectionType } from '@mellon/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What a login page needs. Administrators and `ceremony` read the stream. */
@Entity('connections')
export class ConnectionRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('text') slug!: string;
  @Column('text') name!: string;
  @Column('text') type!: ConnectionType;
  @Column('boolean') enabled!: boolean;
  @Column('boolean') enterprise!: boolean;
  /** The slug of the company whose own it is. */
  @Column('text', { nullable: true }) company!: string | null;
}

/** Primary data, encrypted with the master key. */
@Entity('connection_secrets')
export class ConnectionSecretRow {
  @PrimaryColumn('uuid') connectionId!: string;
  @Column('text') sealed!: string;
}

/** Only those that have been proved. */
@Entity('connection_domains')
export class ConnectionDomainRow {
  @PrimaryColumn('uuid') connectionId!: string;
  @PrimaryColumn('text') domain!: string;
  @Column('uuid') organizationId!: string;
  @Column('boolean') ssoOnly!: boolean;
  @Column('uuid', { array: true }) exemptUserIds!: string[];
  @Column('timestamptz') updatedAt!: Date;
}
