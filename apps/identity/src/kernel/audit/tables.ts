import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Primary data: a published event of any service, with who caused it and from where. */
@Entity('audit_entries')
export class AuditRow {
  @PrimaryColumn('timestamptz') createdAt!: Date;
  @PrimaryColumn('uuid') id!: string;
  @Column('text') eventType!: string;
  @Column('uuid') organizationId!: string;
  @Column('uuid', { nullable: true }) applicationId!: string | null;
  @Column('text') actorType!: string;
  @Column('text', { nullable: true }) actorId!: string | null;
  @Column('text') targetType!: string;
  @Column('text') targetId!: string;
  @Column('text', { nullable: true }) ipAddress!: string | null;
  @Column('text', { nullable: true }) userAgent!: string | null;
  @Column('text') requestId!: string;
  @Column('text', { nullable: true }) description!: string | null;
  @Column('jsonb') metadata!: Record<string, unknown>;
}
