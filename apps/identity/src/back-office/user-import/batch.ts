import { randomUUIDv7 } from 'node:crypto';
import { checkNewExternalId, type ImportedUser, type RowResult } from '@mellon/contracts';
import { change, existing, newStream } from '@mellon/event-store';
import { giveWay } from '@mellon/service';
import { createUser } from '../../users/user/decider.js';
import type { UserEvent } from '../../users/user/events.js';
import { changeProfile } from '../../users/user/lifecycle.js';
import type { User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { setVouched } from '../../users/user/vouching.js';
import { checkCompanyCount, groupEvents, joinCompany } from './affiliations.js';
import { assignmentDecisions, metadataDecisions, type Decision } from './assignments.js';
import { addPasskey, factorEvents, isFactorOverruled, passwordEvents } from './credentials.js';
import {
  additionTo,
  addressEvents,
  awaitsCredentials,
  checkMatch,
  checkPasswordKeepsAddress,
  hasWayIn,
  isKnownByAddress,
  lacksAny,
  profileIn,
  rowProblem,
  statusEvents,
} from './decider.js';
import { applyTo, asProblemWith, copyOf, draftOf, type Draft, type Rules } from './draft.js';
import { connectionNamed, linkEvents, linkKey } from './identities.js';
import type { Known } from './known.js';
import { obstacleOf } from './obstacles.js';

/** The fields of a row, by what has become of them. */
interface Remarks {
  differing: string[];
  /** What was done here stands against them. */
  overruled: string[];
  passedOver: string[];
}

const listed = (fields: string[]): string[] | undefined =>
  fields.length > 0 ? [...new Set(fields)] : undefined;

/** Decides a batch row by row, with no storage. A row that fails leaves no trace, and each sees those before it. */
export class Batch {
  readonly planned = new Map<string, Draft>();
  readonly #byKey = new Map<string, string>();
  readonly #named = new Set<string>();

  constructor(
    private readonly known: Known,
    private readonly rules: Rules,
    private readonly now: string,
  ) {
    for (const stream of known.streams) this.#keep(draftOf(stream, existing(stream.state)));
  }

  async take(given: ImportedUser): Promise<Omit<RowResult, 'index'>> {
    const found = this.#find(given);
    const addition =
      found && this.rules.mode === 'create' && !this.rules.supplement && additionTo(found.user, given);
    const result = await this.#take(given, this.rules.mode);
    if (
      !addition ||
      !result.not_applied?.some((field) => field === 'second_factor' || field === 'identities')
    )
      return result;
    // A file or a connection that came late must not leave somebody without their factor or their link.
    const added = await this.#take({ ...addition, external_user_id: found.user.externalId }, 'update');
    return { ...(await this.#take(given, 'create')), status: added.status };
  }

  async #take(given: ImportedUser, mode: Rules['mode']): Promise<Omit<RowResult, 'index'>> {
    const { supplement, dryRun } = this.rules;
    const found = this.#find(given);
    if (found) checkMatch(found.user, given);
    else if (supplement)
      throw rowProblem(
        'external_user_id',
        'There is no such user. Import the file with the users first.',
        'user_not_found',
      );
    const isShared = this.#isShared(given, found);
    const row = isShared ? { ...given, email: undefined, email_verified: undefined } : given;

    const draft = found ? copyOf(found) : this.#create(row);
    // An account that nobody has used yet can be completed as if it were new.
    const isNew =
      !found || (!this.known.usedIds.has(found.user.id) && (supplement || awaitsCredentials(found.user)));
    const { differing, overruled, passedOver } = await this.#reconcile(draft, row, isNew);
    const applies = isNew || supplement || mode === 'update';
    if (found && applies && differing.length > 0 && found.user.adminRoles.length > 0)
      throw rowProblem(
        'external_user_id',
        'This user is an administrator, whom no import can change.',
        'forbidden',
      );
    if (found && applies) checkPasswordKeepsAddress(found.user, draft.user);
    if (applies) this.#keep(draft);
    this.#named.add(draft.user.id);

    const { user } = applies ? draft : existing(found);
    return {
      status: !found ? 'created' : applies && differing.length > 0 ? 'updated' : 'unchanged',
      external_user_id: user.externalId,
      user_id: found || !dryRun ? user.id : undefined,
      not_applied: listed([
        ...(applies ? [] : differing),
        ...(isShared ? ['email'] : []),
        ...(row.password_hash && user.passwordChangedHere ? ['password_hash'] : []),
        ...(isFactorOverruled(this.known, user, row) ? ['second_factor'] : []),
        ...(lacksAny(user, row.passkeys) ? ['passkeys'] : []),
        ...overruled,
      ]),
      not_imported: listed(passedOver),
      has_way_in: user.status === 'active' ? hasWayIn(user) : undefined,
      cannot_sign_in: obstacleOf(
        user,
        this.known.accepted,
        passedOver.some((field) => field.startsWith('identities.')),
      ),
    };
  }

  #withId(id: string): Draft | undefined {
    return this.planned.get(this.#byKey.get(`id ${id}`) ?? id.toLowerCase());
  }

  #find({ external_user_id: id, email }: ImportedUser): Draft | undefined {
    if (id !== undefined) return this.#withId(id) ?? this.#withFormerId(id);
    if (!email) throw rowProblem('external_user_id', 'A user needs an id or an address.');
    const holder = this.planned.get(this.#byKey.get(`email ${email}`) ?? '');
    return holder && isKnownByAddress(holder.user) && !this.#named.has(holder.user.id) ? holder : undefined;
  }

  #withFormerId(id: string): Draft | undefined {
    return this.planned.get(this.#byKey.get(`former ${id}`) ?? '');
  }

  #isShared({ email, external_user_id: id }: ImportedUser, found: Draft | undefined): boolean {
    const holder = email ? this.planned.get(this.#byKey.get(`email ${email}`) ?? '') : undefined;
    if (!holder || holder === found) return false;
    if (this.rules.sharedEmail === 'omit' && id !== undefined) return true;
    throw rowProblem(
      'email',
      `This is the address of ${holder.user.externalId} too. An address belongs to one user.`,
      'email_already_taken',
    );
  }

  #create(row: ImportedUser): Draft {
    const { organizationId, verifiedByDefault } = this.rules;
    const {
      external_user_id: externalId,
      user_type: userType = 'person',
      email,
      email_verified: emailVerified = verifiedByDefault,
    } = row;
    const stream = newStream(userStream, randomUUIDv7());
    const origin = row.self_registered ? 'self_registered' : 'imported';
    const events = createUser(
      {
        organizationId,
        externalId,
        userType,
        origin,
        email: email ?? undefined,
        emailVerified,
        profile: profileIn(row),
      },
      undefined,
    );
    return draftOf(stream, change(stream, events, this.now).state, events);
  }

  async #reconcile(draft: Draft, row: ImportedUser, takesPasskeys: boolean): Promise<Remarks> {
    const { known, rules, now } = this;
    const remarks: Remarks = { differing: [], overruled: [], passedOver: [] };
    // Groups and companies give roles in other applications.
    if (rules.confinedTo && (row.groups?.length || row.companies?.length))
      throw rowProblem(
        row.groups?.length ? 'groups' : 'companies',
        'Only the admin API and the CLI import these.',
        'forbidden',
      );

    for (const [field, decide] of this.#decisions(draft, row, remarks)) {
      await giveWay();
      if (applyTo(draft, field, now, decide)) remarks.differing.push(field);
    }
    for (const [index, wanted] of (row.companies ?? []).entries()) {
      await giveWay();
      const outcome = asProblemWith(`companies.${index}`, () => joinCompany(known, draft, wanted, now));
      if (outcome !== 'unchanged') remarks[outcome === 'ended' ? 'overruled' : 'differing'].push('companies');
    }
    if (row.companies) asProblemWith('companies', () => checkCompanyCount(known, draft));

    const before = draft.user;
    for (const entry of takesPasskeys ? (row.passkeys ?? []).entries() : []) {
      if (!lacksAny(before, [entry[1]])) continue;
      addPasskey(known, draft, entry, rules, now);
      remarks.differing.push('passkeys');
    }
    return remarks;
  }

  #decisions(draft: Draft, row: ImportedUser, { overruled, passedOver }: Remarks): Decision[] {
    const { known, rules } = this;
    const usual = known.applications.find(({ id }) => id === rules.applicationId);
    const links = (row.identities ?? []).flatMap((identity): Decision[] => {
      const connection = connectionNamed(known.connections, identity.connection);
      if (!connection) passedOver.push(`identities.${identity.connection}`);
      const decide = (user: User): UserEvent[] => {
        const events = linkEvents(known.linked, user, existing(connection).id, identity);
        if (!events) overruled.push('identities');
        return events ?? [];
      };
      return connection ? [['identities', decide]] : [];
    });
    return [
      ['email', (user) => addressEvents(user, row, rules.verifiedByDefault)],
      ['profile', (user) => changeProfile(user, profileIn(row))],
      ['blocked', (user) => statusEvents(user, row)],
      ['vouched', (user) => setVouched(user, row.vouched)],
      ['former_ids', (user) => this.#formerIdEvents(user, row)],
      ['password_hash', () => passwordEvents(known, draft, row)],
      ['second_factor', () => factorEvents(known, draft, row)],
      ...links,
      ...assignmentDecisions(known, usual, row),
      ...metadataDecisions(usual, row, (field) => passedOver.push(field)),
      ['groups', (user) => groupEvents(known, user, row.groups)],
    ];
  }

  #formerIdEvents(
    { externalId, formerIds = [] }: User,
    { former_ids: wanted = [] }: ImportedUser,
  ): UserEvent[] {
    const ids = [...new Set(wanted)].filter((id) => id !== externalId && !formerIds.includes(id));
    for (const id of ids) {
      checkNewExternalId(id);
      if (this.#withId(id) ?? this.#withFormerId(id))
        throw rowProblem(
          'former_ids',
          `${id} is the id of another user. If they are the same person, delete that one.`,
          'user_already_exists',
        );
    }
    return ids.length > 0 ? [{ type: 'user.former_ids_added', data: {}, personal: { ids } }] : [];
  }

  #keep(draft: Draft): void {
    const { id, externalId, formerIds = [], email, passkeys, identities } = draft.user;
    this.planned.set(id, draft);
    this.#byKey.set(`id ${externalId}`, id);
    for (const formerId of formerIds) this.#byKey.set(`former ${formerId}`, id);
    // An address that is given up stays taken until the batch has committed.
    if (email !== null) this.#byKey.set(`email ${email}`, id);
    for (const { credentialId } of passkeys) this.known.credentialIds.add(credentialId);
    for (const identity of identities) this.known.linked.set(linkKey(identity), id);
  }
}
