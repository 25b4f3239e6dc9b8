import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Primary data: one event on its way to one endpoint. */
@Entity('deliveries')
export class DeliveryRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') endpointId!: string;
  @Column('uuid') eventId!: string;
  /** Whose external id the body holds. */
  @Column('uuid', { nullable: true }) userId!: string | null;
  /** Kept as text, so that every attempt sends and signs the same bytes. */
  @Column('text') body!: string;
  @Column('text') status!: 'pending' | 'delivered' | 'failed';
  @Column('integer') attempts!: number;
  @Column('timestamptz', { nullable: true }) dueAt!: Date | null;
  @Column('text', { nullable: true }) lastOutcome!: string | null;
  @Column('timestamptz') createdAt!: Date;
}
