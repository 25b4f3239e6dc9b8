import type { WebhookAttempt } from '@mellon/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Primary data: one event on its way to one endpoint, which is a webhook's or a client's logout URI. */
@Entity('deliveries')
export class DeliveryRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') endpointId!: string;
  /** Only a logout has these two. */
  @Column('uuid', { nullable: true }) organizationId!: string | null;
  @Column('text', { nullable: true }) clientId!: string | null;
  @Column('uuid') eventId!: string;
  @Column('text') eventType!: string;
  /** Whose personal data the body holds. */
  @Column('uuid', { nullable: true }) subjectId!: string | null;
  /** Kept as text, so that every attempt sends and signs the same bytes. A logout's has only the ids for its token. */
  @Column('text') body!: string;
  @Column('text', { nullable: true }) traceparent!: string | null;
  @Column('text') status!: 'pending' | 'delivered' | 'failed';
  /** How far along the retry schedule it is. Sending it again by hand starts that anew. */
  @Column('integer') attempts!: number;
  @Column('jsonb') attemptLog!: WebhookAttempt[];
  @Column('timestamptz', { nullable: true }) dueAt!: Date | null;
  @Column('timestamptz') createdAt!: Date;
}
