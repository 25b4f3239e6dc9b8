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
