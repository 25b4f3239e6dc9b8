import type { AdminPermission, AdminRole } from '@mellon/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('admin_tokens')
export class AdminTokenRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('text') name!: string;
  @Column('uuid', { nullable: true }) userId!: string | null;
  @Column('text', { array: true }) roles!: AdminRole[];
  @Column('text', { array: true }) permissions!: AdminPermission[];
  @Column('uuid', { nullable: true }) issuedBy!: string | null;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz', { nullable: true }) expiresAt!: Date | null;
  @Column('timestamptz', { nullable: true }) revokedAt!: Date | null;
}
