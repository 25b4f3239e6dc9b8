import { randomUUIDv7 } from 'node:crypto';
import {
  isRefusal,
  type ImportedAssignments,
  type ImportedPasskey,
  type ImportedUser,
  type ImportOptions,
  type RowResult,
} from '@mellon/contracts';
import { change, existing, newStream, type Row, type Stream } from '@mellon/event-store';
import { digestOf, giveWay } from '@mellon/service';
import type { Application } from '../../tenancy/applications/state.js';
import { nameFor } from '../../users/passkeys/names.js';
import { splitNewPasskey } from '../../users/passkeys/new-passkey.js';
import { createUser, passkeyAdded } from '../../users/user/decider.js';
import type { UserEvent } from '../../users/user/events.js';
import { changeProfile } from '../../users/user/lifecycle.js';
import { evolve, type User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { setVouched } from '../../users/user/vouching.js';
import {
  addressEvents,
  assignmentDecisions,
  checkMatch,
  checkPasswordKeepsAddress,
  hasWayIn,
  isKnownByAddress,
  lacksAny,
  profileIn,
  rowProblem,
  statusEvents,
} from './decider.js';

/** What a batch's rows touch, as it stands. */
export interface Known {
  streams: Stream<User, UserEvent>[];
  /** By user, the digests of their password's hash and of the last that was imported. */
  hashes: Map<string, (string | null)[]>;
  credentialIds: Set<string>;
  applications: Application[];
}

export interface Rules extends ImportOptions {
  organizationId: string;
  /** The application that a row's roles and claims belong to, unless the row names another. */
  applicationId: string | undefined;
  verifiedByDefault: boolean;
  /** A secret key reaches only its own application, which has this RP ID. */
  confinedTo?: string;
}

/** A user with what the batch does to them. */
export interface Planned {
  stream: Stream<User, UserEvent>;
  user: User;
  events: UserEvent[];
  usageRows: Row[];
  hash?: string;
}

/** Decides a batch row by row, with no storage. A row that fails leaves no trace, and each sees those before it. */
export class Batch {
  readonly planned = new Map<string, Planned>();
  readonly #byKey = new Map<string, string>();
  readonly #named = new Set<string>();

  constructor(
    private readonly known: Known,
    private readonly rules: Rules,
    private readonly now: string,
  ) {
    for (const stream of known.streams)
      this.#keep({ stream, user: existing(stream.state), events: [], usageRows: [] });
  }

  async take(given: ImportedUser): Promise<Omit<RowResult, 'index'>> {
    const found = this.#find(given);
    if (found) checkMatch(found.user, given);
    const isShared = this.#isShared(given, found);
    const row = isShared ? { ...given, email: undefined, email_verified: undefined } : given;

    const draft = found ? { ...found, events: [...found.events] } : this.#create(row);
    const differing = await this.#reconcile(draft, row);
    const applies = !found || this.rules.mode === 'update';
    if (found && applies && differing.length > 0 && found.user.adminRoles.length > 0)
      throw rowProblem(
        'external_user_id',
        'This user is an administrator, whom no import can change.',
        'forbidden',
      );
    if (found && applies) checkPasswordKeepsAddress(found.user, draft.user);
    if (!found)
      for (const [index, passkey] of (row.passkeys ?? []).entries()) this.#addPasskey(draft, passkey, index);
    if (applies) this.#keep(draft);
    this.#named.add(draft.user.id);

    const { user } = applies ? draft : found;
    const not_applied = [
      ...(applies ? [] : differing),
      ...(isShared ? ['email'] : []),
      ...(row.password_hash && user.passwordChangedHere ? ['password_hash'] : []),
      ...(lacksAny(user, row.passkeys) ? ['passkeys'] : []),
    ];
    return {
      status: !found ? 'created' : applies && differing.length > 0 ? 'updated' : 'unchanged',
      external_user_id: user.externalId,
      user_id: found || !this.rules.dryRun ? user.id : undefined,
      not_applied: not_applied.length > 0 ? not_applied : undefined,
      has_way_in: user.status === 'active' ? hasWayIn(user) : undefined,
    };
  }

  #find({ external_user_id: id, email }: ImportedUser): Planned | undefined {
    if (id !== undefined) return this.planned.get(this.#byKey.get(`id ${id}`) ?? id.toLowerCase());
    if (!email) throw rowProblem('external_user_id', 'A user needs an id or an address.');
    const holder = this.planned.get(this.#byKey.get(`email ${email}`) ?? '');
    return holder && isKnownByAddress(holder.user) && !this.#named.has(holder.user.id) ? holder : undefined;
  }

  #isShared({ email, external_user_id: id }: ImportedUser, found: Planned | undefined): boolean {
    const holder = email ? this.planned.get(this.#byKey.get(`email ${email}`) ?? '') : undefined;
    if (!holder || holder === found) return false;
    if (this.rules.sharedEmail === 'omit' && id !== undefined) return true;
    throw rowProblem(
      'email',
      `This is the address of ${holder.user.externalId} too. An address belongs to one user.`,
      'email_already_taken',
    );
  }

  #create(row: ImportedUser): Planned {
    const { organizationId, verifiedByDefault } = this.rules;
    const {
      external_user_id: externalId,
      user_type: userType = 'person',
      email,
      email_verified: emailVerified = verifiedByDefault,
    } = row;
    const stream = newStream(userStream, randomUUIDv7());
    const profile = profileIn(row);
    const events = createUser(
      {
        organizationId,
        externalId,
        userType,
        origin: row.self_registered ? 'self_registered' : 'imported',
        email: email ?? undefined,
        emailVerified,
        profile,
      },
      undefined,
    );
    return { stream, events, user: change(stream, events, this.now).state, usageRows: [] };
  }

  /** Gives the fields in which the row differed. */
  async #reconcile(draft: Planned, row: ImportedUser): Promise<string[]> {
    const decisions: [string, (user: User) => UserEvent[]][] = [
      ['email', (user) => addressEvents(user, row, this.rules.verifiedByDefault)],
      ['profile', (user) => changeProfile(user, profileIn(row))],
      ['blocked', (user) => statusEvents(user, row)],
      ['vouched', (user) => setVouched(user, row.vouched)],
      ['password_hash', () => this.#passwordEvents(draft, row)],
      ...this.#assignmentsIn(row).flatMap(([application, assignments]) =>
        assignmentDecisions(application, assignments),
      ),
    ];
    const differing: string[] = [];
    for (const [field, decide] of decisions) {
      await giveWay();
      if (this.#apply(draft, field, decide)) differing.push(field);
    }
    return differing;
  }

  #passwordEvents(draft: Planned, { password_hash: hash }: ImportedUser): UserEvent[] {
    if (
      hash === undefined ||
      draft.user.passwordChangedHere ||
      hash === draft.hash ||
      this.known.hashes.get(draft.user.id)?.includes(digestOf(hash))
    )
      return [];
    if (draft.user.userType === 'entity') throw rowProblem('password_hash', 'An entity has no password.');
    draft.hash = hash;
    return [{ type: 'user.password_set', data: { imported: true } }];
  }

  #assignmentsIn({ roles, claims, applications = {} }: ImportedUser): [Application, ImportedAssignments][] {
    const named = Object.entries(applications).map(
      ([slug, assignments]): [Application, ImportedAssignments] => {
        const application = this.known.applications.find((each) => each.slug === slug);
        if (!application)
          throw rowProblem(
            'applications',
            `There is no application "${slug}" within reach.`,
            'application_not_found',
          );
        return [application, assignments];
      },
    );
    if (!roles?.length && Object.keys(claims ?? {}).length === 0) return named;
    const usual = this.known.applications.find(({ id }) => id === this.rules.applicationId);
    if (!usual) throw rowProblem(roles ? 'roles' : 'claims', 'Say which application these belong to.');
    return [[usual, { roles, claims }], ...named];
  }

  #addPasskey(draft: Planned, passkey: ImportedPasskey, index: number): void {
    const {
      credential_id: credentialId,
      public_key: publicKey,
      user_handle: userHandle,
      rp_id: rpId,
    } = passkey;
    const { confinedTo = rpId } = this.rules;
    if (rpId !== confinedTo)
      throw rowProblem(
        `passkeys.${index}.rp_id`,
        `The application's RP ID is ${confinedTo}, where this passkey does not work.`,
      );
    if (this.known.credentialIds.has(credentialId) || !lacksAny(draft.user, [passkey]))
      throw rowProblem(
        `passkeys.${index}.credential_id`,
        'This passkey is registered already.',
        'credential_already_registered',
      );
    const described = {
      aaguid: passkey.aaguid ?? '00000000-0000-0000-0000-000000000000',
      transports: passkey.transports ?? [],
      attested: false,
    };
    const use = {
      signCount: passkey.sign_count,
      backupEligible: passkey.backup_eligible,
      backedUp: passkey.backed_up,
      userVerified: false,
    };
    const { facts, usageRow } = splitNewPasskey(
      { credentialId, publicKey, userHandle, rpId, ...described, ...use },
      this.now,
    );
    this.#apply(draft, `passkeys.${index}.name`, (user) => [
      passkeyAdded({ ...facts, name: nameFor(user, facts, passkey.name ?? undefined) }, { by: 'import' }),
    ]);
    draft.usageRows.push(usageRow);
  }

  #apply(draft: Planned, field: string, decide: (user: User) => UserEvent[]): boolean {
    try {
      const events = decide(draft.user);
      for (const event of events)
        draft.user = evolve(draft.user, { ...event, streamId: draft.user.id, occurredAt: this.now });
      draft.events.push(...events);
      return events.length > 0;
    } catch (error) {
      throw isRefusal(error)
        ? rowProblem(field, error.refusal.details?.[0]?.message ?? error.message, error.code)
        : error;
    }
  }

  #keep(draft: Planned): void {
    const { id, externalId, email, passkeys } = draft.user;
    this.planned.set(id, draft);
    this.#byKey.set(`id ${externalId}`, id);
    // An address that is given up stays taken until the batch has committed.
    if (email !== null) this.#byKey.set(`email ${email}`, id);
    for (const { credentialId } of passkeys) this.known.credentialIds.add(credentialId);
  }
}
