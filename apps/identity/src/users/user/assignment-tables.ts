import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('user_roles')
export class UserRoleRow {
  @PrimaryColumn('uuid') userId!: string;
  @PrimaryColumn('uuid') roleId!: string;
  @Column('uuid') applicationId!: string;
}

@Entity('user_claims')
export class UserClaimRow {
  @PrimaryColumn('uuid') userId!: string;
  @PrimaryColumn('uuid') claimId!: string;
  @Column('jsonb') value!: unknown;
}

@Entity('user_groups')
export class UserGroupRow {
  @PrimaryColumn('uuid') userId!: string;
  @PrimaryColumn('uuid') groupId!: string;
}
