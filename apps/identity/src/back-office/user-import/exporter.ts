import { snakeKeys, type Administrator, type ImportedAssignments } from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { mapInTurns } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { loadInTurns } from '../../kernel/in-turns.js';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import type { Application } from '../../tenancy/applications/state.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import { claimsOf } from '../../users/assignments/decider.js';
import { authenticatorsIn } from '../../users/factors/authenticators.js';
import { isGone, livePasskeys, type User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { assignedRoles, tiesOf } from './exported-ties.js';

const nextUsers =
  'select id from identity.users where organization_id = $1 and id > $2 order by id limit 500';
const usage =
  'select passkey_id as id, sign_count::float8, backup_eligible, backed_up from identity.passkey_usage where passkey_id = any ($1)';

const factorsOf =
  'select user_id as id, sealed_secret as sealed, recovery_hashes as hashes from identity.factors where user_id = any ($1)';

interface Factor {
  id: string;
  sealed: string | null;
  hashes: string[];
}

/** The secret of an app makes its codes, so it goes only to somebody who could reset that factor anyway. */
export const secretsFor = (
  { passwordHashes }: { passwordHashes: boolean },
  { permissions }: Administrator,
): Record<'passwordHashes' | 'factorSecrets', boolean> => ({
  passwordHashes,
  factorSecrets: passwordHashes && permissions.includes('user:2fa'),
});

function assignmentsOf(
  user: User,
  applications: Application[],
): Record<string, ImportedAssignments> | undefined {
  const held = applications.flatMap((application) => {
    const roles = assignedRoles(user, application);
    const claims = claimsOf(user, application).map(([{ slug }, value]) => [slug, value]);
    return roles.length + claims.length > 0
      ? [
          [
            application.slug,
            { roles, claims: Object.fromEntries(claims) as ImportedAssignments['claims'] },
          ] as const,
        ]
      : [];
  });
  return held.length > 0 ? Object.fromEntries(held) : undefined;
}

/** Writes an organization's users as the import reads them, a batch at a time. */
@Injectable()
export class UserExporter {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly keyring: MasterKeyring,
  ) {}

  async *lines(
    organizationId: string,
    { passwordHashes, factorSecrets }: Record<'passwordHashes' | 'factorSecrets', boolean>,
  ): AsyncGenerator<string> {
    const applicationIds = await this.#ids(
      'select id from identity.applications where organization_id = $1 and has_grants',
      organizationId,
    );
    const applications = (await loadInTurns(this.store, applicationStream, applicationIds)).map(({ state }) =>
      existing(state),
    );
    for (let after: string | undefined = '00000000-0000-0000-0000-000000000000'; after;) {
      const ids = await this.#ids(nextUsers, organizationId, after);
      const users = (await loadInTurns(this.store, userStream, ids))
        .map(({ state }) => existing(state))
        .filter((user) => !isGone(user));
      const used = await this.#byId<{ id: string }>(
        usage,
        users.flatMap((user) => livePasskeys(user).map(({ passkeyId }) => passkeyId)),
      );
      // Administrators' secrets are left out, since one could give more power than the exporter has.
      const ordinary = passwordHashes ? users.filter(({ adminRoles }) => adminRoles.length === 0) : [];
      const hashes = await this.#byId<{ id: string; hash: string }>(
        'select user_id as id, hash from identity.passwords where user_id = any ($1)',
        ordinary.map(({ id }) => id),
      );

      const factors = await this.#byId<Factor>(factorsOf, factorSecrets ? ordinary.map(({ id }) => id) : []);
      const ties = await tiesOf(this.store, this.database, users, applications);

      const rows = await mapInTurns(users, async (user) => {
        const { externalId: externalUserId, userType, emailVerified, status, profile } = user;
        const passkeys = livePasskeys(user).map(
          ({ passkeyId, credentialId, publicKey, userHandle, rpId, name, aaguid, transports }) => ({
            ...snakeKeys({ credentialId, publicKey, userHandle, rpId, name, aaguid, transports }),
            ...{ ...used.get(passkeyId), id: undefined },
          }),
        );
        const facts = snakeKeys({
          externalUserId,
          userType,
          email: user.email,
          emailVerified,
          status,
          ...profile,
        });
        return {
          ...facts,
          self_registered: user.origin === 'self_registered' || undefined,
          vouched: user.vouched ?? undefined,
          applications: assignmentsOf(user, applications),
          former_ids: user.formerIds,
          ...ties(user),
          password_hash: hashes.get(user.id)?.hash,
          ...(await this.#factorOf(user, factors.get(user.id))),
          passkeys,
        };
      });
      yield rows.map((row) => `${JSON.stringify(row)}\n`).join('');
      after = ids.at(-1);
    }
  }

  /** Without its secret, the row still says that there is a factor, so that nobody gets in with less than before. */
  async #factorOf({ secondFactor, owesAuthenticator }: User, stored: Factor | undefined): Promise<object> {
    if (!secondFactor) return {};
    const codes = stored?.hashes.length ? { recovery_code_hashes: stored.hashes } : {};
    if (stored?.sealed) return { totp: authenticatorsIn(await this.keyring.open(stored.sealed)), ...codes };
    return { second_factor: secondFactor === 'email' && !owesAuthenticator ? 'email' : 'unknown', ...codes };
  }

  async #ids(text: string, ...values: unknown[]): Promise<string[]> {
    return (await this.database.query<{ id: string }>(text, values)).map(({ id }) => id);
  }

  async #byId<Found extends { id: string }>(text: string, ids: string[]): Promise<Map<string, Found>> {
    return new Map((await this.database.query<Found>(text, [ids])).map((found) => [found.id, found]));
  }
}
