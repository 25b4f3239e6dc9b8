import type { ClaimType, ValidationRules } from '@mellon/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('roles')
export class RoleRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') applicationId!: string;
  @Column('text') slug!: string;
  /** Their slugs. */
  @Column('text', { array: true }) permissions!: string[];
}

@Entity('claim_definitions')
export class ClaimDefinitionRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') applicationId!: string;
  @Column('text') slug!: string;
  @Column('text') claimType!: ClaimType;
  @Column('jsonb') validationRules!: ValidationRules;
  @Column('boolean') clientSettable!: boolean;
  @Column('boolean') includeInIdToken!: boolean;
  @Column('boolean') includeInAccessToken!: boolean;
  @Column('boolean') includeInUserinfo!: boolean;
}
