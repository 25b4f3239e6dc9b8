import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Primary data, encrypted with the master key. It is deleted once its key will never sign again. */
@Entity('private_keys')
export class PrivateKeyRow {
  @PrimaryColumn('text') kid!: string;
  @Column('text') sealedPem!: string;
}
