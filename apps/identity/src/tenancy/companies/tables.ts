import type { TwoFactorPolicy } from '@mellon/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What a sign-in and a list need. Administrators read the stream. */
@Entity('companies')
export class CompanyRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('text') slug!: string;
  @Column('text') name!: string;
  @Column('text', { nullable: true }) logoUrl!: string | null;
  @Column('text') twoFactorPolicy!: TwoFactorPolicy;
  @Column('boolean') ssoOnly!: boolean;
  @Column('boolean') vouches!: boolean;
  @Column('uuid', { nullable: true }) createdBy!: string | null;
  @Column('boolean') isDeleted!: boolean;
  @Column('timestamptz') updatedAt!: Date;
}

/** Only those that have been proved. */
@Entity('company_domains')
export class CompanyDomainRow {
  @PrimaryColumn('uuid') companyId!: string;
  @PrimaryColumn('text') domain!: string;
  @Column('uuid') organizationId!: string;
  @Column('boolean') autoJoin!: boolean;
}
