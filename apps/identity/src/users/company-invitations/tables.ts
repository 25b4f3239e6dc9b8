import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('company_invitations')
export class CompanyInvitationRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('uuid') companyId!: string;
  @Column('text') email!: string;
  @Column('text') state!: string;
  @Column('timestamptz') expiresAt!: Date;
}
