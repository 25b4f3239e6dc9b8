import type { RegistrationMode } from '@mellon/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { OrganizationStatus } from './decider.js';

@Entity('organizations')
export class OrganizationRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') name!: string;
  @Column('text') slug!: string;
  @Column('text') status!: OrganizationStatus;
  @Column('boolean') isSuperAdmin!: boolean;
  @Column('text') registration!: RegistrationMode;
  @Column('boolean') publishClientDetails!: boolean;
  @Column('text', { nullable: true }) brandingCompanyName!: string | null;
  @Column('text', { nullable: true }) brandingPrimaryColor!: string | null;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') updatedAt!: Date;
}
