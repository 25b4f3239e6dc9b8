import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('codes')
export class CodeRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') applicationId!: string;
  @Column('uuid') userId!: string;
  @Column('text') purpose!: string;
  @Column('text') state!: string;
  @Column('integer') misses!: number;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') expiresAt!: Date;
}
