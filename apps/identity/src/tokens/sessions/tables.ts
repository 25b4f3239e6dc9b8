import type { SignInMethod } from '@mellon/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('sessions')
export class SessionRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('uuid') applicationId!: string;
  @Column('uuid') userId!: string;
  @Column('text', { nullable: true }) clientId!: string | null;
  @Column('text') method!: SignInMethod;
  @Column('text', { array: true }) amr!: string[];
  @Column('timestamptz') authenticatedAt!: Date;
  @Column('uuid', { nullable: true }) passkeyId!: string | null;
  @Column('uuid', { nullable: true }) connectionId!: string | null;
  @Column('uuid', { nullable: true }) companyId!: string | null;
  @Column('text', { nullable: true }) address!: string | null;
  @Column('text', { nullable: true }) userAgent!: string | null;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') expiresAt!: Date;
  @Column('timestamptz', { nullable: true }) endedAt!: Date | null;
}
