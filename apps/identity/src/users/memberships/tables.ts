import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('memberships')
export class MembershipRow {
  @PrimaryColumn('uuid') companyId!: string;
  @PrimaryColumn('uuid') userId!: string;
  @Column('boolean') isAdmin!: boolean;
  @Column('timestamptz') joinedAt!: Date;
}

/** Somebody who has left or been removed does not join again by their domain. */
@Entity('former_members')
export class FormerMemberRow {
  @PrimaryColumn('uuid') companyId!: string;
  @PrimaryColumn('uuid') userId!: string;
}

@Entity('member_roles')
export class MemberRoleRow {
  @PrimaryColumn('uuid') userId!: string;
  @PrimaryColumn('uuid') companyId!: string;
  @PrimaryColumn('uuid') roleId!: string;
  @Column('uuid') applicationId!: string;
}

@Entity('member_groups')
export class MemberGroupRow {
  @PrimaryColumn('uuid') userId!: string;
  @PrimaryColumn('uuid') companyId!: string;
  @PrimaryColumn('uuid') groupId!: string;
}
