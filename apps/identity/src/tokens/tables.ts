import type { JWK } from 'jose';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Primary data. The private key is encrypted with the master key. */
@Entity('signing_keys')
export class SigningKeyRow {
  @PrimaryColumn('text') kid!: string;
  @Column('text') algorithm!: string;
  @Column('jsonb') publicJwk!: JWK & { kty: string };
  @Column('text') sealedPrivateKey!: string;
  @Column('timestamptz') createdAt!: Date;
}
