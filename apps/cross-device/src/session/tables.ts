import type { CrossDeviceState } from '@mellon/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Finds sessions to expire and to prune. Everything else reads the stream, which is short. */
@Entity('sessions')
export class SessionRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('uuid') applicationId!: string;
  @Column('uuid', { nullable: true }) userId!: string | null;
  @Column('text') state!: CrossDeviceState;
  @Column('timestamptz') expiresAt!: Date;
}

/** Primary data: a session that has ended, and whose ticket or approval `identity` has yet to take back. */
@Entity('loose_ends')
export class LooseEndRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('timestamptz') dueAt!: Date;
}
