import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('setup_links')
export class SetupLinkRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') companyId!: string;
  @Column('boolean') isRevoked!: boolean;
  @Column('timestamptz') expiresAt!: Date;
}

/** Primary data. */
@Entity('setup_link_secrets')
export class SetupLinkSecretRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') digest!: string;
}
