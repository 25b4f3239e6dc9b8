import type { SamlKey } from '@mellon/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Primary data. The private key is encrypted with the master key. */
@Entity('saml_signing_keys')
export class SamlKeyRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('text') status!: SamlKey['status'];
  @Column('text') certificate!: string;
  @Column('text') sealed!: string;
}
