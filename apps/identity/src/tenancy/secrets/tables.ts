import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Primary data: the SHA-256 of a secret key, an admin token or a client's secret. Events know a key only by its id. */
@Entity('key_digests')
export class KeyDigestRow {
  @PrimaryColumn('text') digest!: string;
  @Column('uuid') keyId!: string;
}
