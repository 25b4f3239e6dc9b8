import type { MailKind, MailRequest } from '@mellon/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

export type MailFate = 'sent' | 'failed' | 'withheld';

/** Primary data: a mail that is waiting to be sent. It holds no address and no code. */
@Entity('mail_queue')
export class QueuedMailRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('jsonb') request!: MailRequest;
  @Column('text') requestId!: string;
  @Column('integer') attempts!: number;
  @Column('text', { nullable: true }) lastFailure!: string | null;
  @Column('timestamptz') dueAt!: Date;
}

/** What became of a mail. */
@Entity('mails')
export class MailRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('uuid') applicationId!: string;
  @Column('uuid') userId!: string;
  @Column('text') kind!: MailKind;
  @Column('text') fate!: MailFate;
  @Column('text', { nullable: true }) reason!: string | null;
  @Column('timestamptz') settledAt!: Date;
  /** When it stopped being worth sending. */
  @Column('timestamptz') expiresAt!: Date;
}
