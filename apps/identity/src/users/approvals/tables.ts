import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('approvals')
export class ApprovalRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') applicationId!: string;
  @Column('uuid') userId!: string;
  @Column('text') clientId!: string;
  @Column('text') state!: string;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') expiresAt!: Date;
}
