import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('directories')
export class DirectoryRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('uuid', { nullable: true }) companyId!: string | null;
  @Column('text') name!: string;
  @Column('boolean') isDeleted!: boolean;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') updatedAt!: Date;
}

@Entity('directory_users')
export class DirectoryUserRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') directoryId!: string;
  @Column('uuid') userId!: string;
  @Column('boolean') isActive!: boolean;
  @Column('boolean') hasCreated!: boolean;
  @Column('text', { nullable: true }) address!: string | null;
  @Column('text', { array: true }) addresses!: string[];
  @Column('jsonb') attributes!: object;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') updatedAt!: Date;
}

@Entity('directory_groups')
export class DirectoryGroupRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') directoryId!: string;
  @Column('uuid') groupId!: string;
  @Column('jsonb') attributes!: object;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') updatedAt!: Date;
}

/** Both ids are the directory's own. */
@Entity('directory_members')
export class DirectoryMemberRow {
  @PrimaryColumn('uuid') groupId!: string;
  @PrimaryColumn('uuid') memberId!: string;
}

/** A user whom a directory has deleted. */
@Entity('directory_departures')
export class DirectoryDepartureRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') directoryId!: string;
  @Column('uuid') userId!: string;
}
