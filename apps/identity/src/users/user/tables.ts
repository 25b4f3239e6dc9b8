import type { AdminRole, SecondFactor, UserProfile, UserType } from '@mellon/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { UserOrigin } from './events.js';
import type { UserStatus } from './state.js';

@Entity('users')
export class UserRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('text') externalId!: string;
  @Column('text') userType!: UserType;
  @Column('text', { nullable: true }) email!: string | null;
  @Column('boolean') emailVerified!: boolean;
  @Column('text', { nullable: true }) claimedEmail!: string | null;
  @Column('text') status!: UserStatus;
  @Column('text', { nullable: true }) statusReason!: string | null;
  @Column('timestamptz', { nullable: true }) statusChangedAt!: Date | null;
  @Column('text') origin!: UserOrigin;
  @Column('boolean', { nullable: true }) vouched!: boolean | null;
  @Column('jsonb') profile!: Partial<UserProfile>;
  @Column('boolean') hasPassword!: boolean;
  @Column('text', { nullable: true }) secondFactor!: SecondFactor | null;
  @Column('text', { array: true }) adminRoles!: AdminRole[];
  @Column('text', { nullable: true }) termsUrl!: string | null;
  @Column('timestamptz', { nullable: true }) termsAcceptedAt!: Date | null;
  @Column('text') searchText!: string;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') updatedAt!: Date;
}

/** Primary data: an Argon2id hash, or an imported one until its first use. */
@Entity('passwords')
export class PasswordRow {
  @PrimaryColumn('uuid') userId!: string;
  @Column('text') hash!: string;
  /** Of the hash that was last imported, by which importing it again does not undo a later password. */
  @Column('text', { nullable: true }) importedDigest?: string | null;
  /** Set where the hash came from outside, to find the organization's slowest. */
  @Column('uuid', { nullable: true }) organizationId?: string | null;
}

@Entity('passkeys')
export class PasskeyRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('uuid') userId!: string;
  @Column('text') rpId!: string;
  @Column('text') credentialId!: string;
  @Column('text') publicKey!: string;
  @Column('text') userHandle!: string;
  @Column('uuid') aaguid!: string;
  @Column('boolean') attested!: boolean;
  @Column('text', { array: true }) transports!: string[];
  @Column('text', { nullable: true }) name!: string | null;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz', { nullable: true }) revokedAt!: Date | null;
  @Column('timestamptz', { nullable: true }) signsActionsFrom!: Date | null;
}

/** Primary data: it changes with every sign-in, and a sign-in never lengthens the user's stream. */
@Entity('passkey_usage')
export class PasskeyUsageRow {
  @PrimaryColumn('uuid') passkeyId!: string;
  /** The driver reads a bigint as text. */
  @Column('bigint') signCount!: string;
  @Column('boolean') backupEligible!: boolean;
  @Column('boolean') backedUp!: boolean;
  @Column('timestamptz') lastUsedAt!: Date;
}

@Entity('user_identities')
export class UserIdentityRow {
  @PrimaryColumn('uuid') userId!: string;
  @PrimaryColumn('uuid') connectionId!: string;
  @Column('text') subject!: string;
}

@Entity('former_ids')
export class FormerIdRow {
  @PrimaryColumn('uuid') userId!: string;
  @PrimaryColumn('text') formerId!: string;
  @Column('uuid') organizationId!: string;
}
