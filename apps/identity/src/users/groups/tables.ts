import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('groups')
export class GroupRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('uuid', { nullable: true }) companyId!: string | null;
  @Column('text') slug!: string;
  @Column('text') name!: string;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') updatedAt!: Date;
}

@Entity('group_roles')
export class GroupRoleRow {
  @PrimaryColumn('uuid') groupId!: string;
  @PrimaryColumn('uuid') roleId!: string;
  @Column('uuid') applicationId!: string;
}
