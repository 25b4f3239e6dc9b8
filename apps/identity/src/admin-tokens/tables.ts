import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('admin_tokens')
export class AdminTokenRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('timestamptz') createdAt!: Date;
}
