import { Column, Entity, PrimaryColumn } from 'typeorm';

/**
 * What an entry says of the tokens that its key matches:
 * - `revoked`: all of them have ended.
 * - `cut_off`: those issued before the entry have ended.
 * - `check`: those issued before the entry may have ended, so a guard asks once about each.
 */
export type RevocationKind = 'revoked' | 'cut_off' | 'check';

@Entity('revocations')
export class RevocationRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  /** Without one, it is in the feeds of all the organization's applications. */
  @Column('uuid', { nullable: true }) applicationId!: string | null;
  @Column('text') key!: string;
  @Column('text') kind!: RevocationKind;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') expiresAt!: Date;
  /** The transaction that wrote it. Unlike a time or a sequence, this lets a poll find a row that committed late. */
  @Column({ type: 'bigint', insert: false, default: () => 'identity.current_xid()' }) xid?: string;
}
