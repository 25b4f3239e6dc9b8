import type { UserType } from '@mellon/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('tickets')
export class TicketRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') applicationId!: string;
  @Column('uuid') userId!: string;
  @Column('text') userType!: UserType;
  @Column('text') purpose!: string;
  @Column('text') state!: string;
  @Column('timestamptz') expiresAt!: Date;
}

/** Primary data: digests of the ticket itself, and of the context that it is bound to or was spent in. */
@Entity('ticket_secrets')
export class TicketSecretRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') digest!: string;
  @Column('text', { nullable: true }) contextDigest!: string | null;
}
