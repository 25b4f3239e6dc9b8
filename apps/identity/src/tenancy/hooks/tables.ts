import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Primary data, encrypted with the master key. */
@Entity('hook_secrets')
export class HookSecretRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') applicationId!: string;
  @Column('text') sealed!: string;
}
