import { randomUUIDv7 } from 'node:crypto';
import {
  camelKeys,
  fieldsOf,
  MellonError,
  userProfile,
  type Manifest,
  type UserProfile,
} from '@mellon/contracts';
import { newStream, row as primaryRow } from '@mellon/event-store';
import { assignRoles, setClaim } from '../../users/assignments/decider.js';
import { changeEmail, createUser } from '../../users/user/decider.js';
import type { LiveStatus } from '../../users/user/events.js';
import { changeProfile, moveUser } from '../../users/user/lifecycle.js';
import { fullProfile, type User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { PasswordRow } from '../../users/user/tables.js';
import { isVouchedFor, setVouched } from '../../users/user/vouching.js';
import { Draft } from './draft.js';
import { definitionNamed, parentOf } from './plan-definitions.js';
import type { Plan } from './plan.js';
import { keyOf, notThere, type ServerSnapshot, type UserDraft } from './snapshot.js';

export interface Named {
  organization_slug: string;
  email?: string;
  external_user_id?: string;
}

type Said = UserProfile &
  Pick<User, 'email' | 'emailVerified' | 'userType' | 'status'> & { vouched: boolean };

export const nameOf = ({ email, external_user_id }: Named): string => external_user_id ?? email ?? '';

function find(snapshot: ServerSnapshot, row: Named): UserDraft | undefined {
  const { id } = snapshot.organization(row.organization_slug).state;
  if ((row.external_user_id ?? row.email) === undefined)
    throw MellonError.invalid([{ path: '', message: 'A user needs an email or an external_user_id.' }]);
  const found = snapshot.user(id, row);
  if (row.external_user_id === undefined) return found;
  if (found?.state.origin !== 'self_registered' || isVouchedFor(found.state)) return found;
  throw MellonError.invalid([
    {
      path: 'external_user_id',
      message:
        'is the id of somebody who signed up alone, and has not proved that it is theirs: vouch for that user, delete them, or leave them out',
    },
  ]);
}

export function userIn(snapshot: ServerSnapshot, row: Named): UserDraft {
  const draft = find(snapshot, row);
  if (!draft) throw notThere('user', nameOf(row), []);
  return draft;
}

function checkAddressFree(
  snapshot: ServerSnapshot,
  organizationId: string,
  email: string | null | undefined,
): void {
  if (email && snapshot.users.has(keyOf(organizationId, 'email', email)))
    throw MellonError.invalid([
      { path: 'email', message: 'is the address of another user of the organization' },
    ]);
}

function checkOrdinary({ adminRoles }: User): void {
  if (adminRoles.length > 0)
    throw new MellonError('forbidden', 'This user is an administrator, whom no import can change.');
}

async function planUser(
  plan: Plan,
  row: Manifest['users'][number],
  path: string,
  listed: Map<UserDraft, string>,
): Promise<void> {
  const { snapshot } = plan;
  await plan.attempt({ type: 'user', slug: nameOf(row), parent: row.organization_slug, path }, (entry) => {
    plan.once(entry);
    const organizationId = snapshot.organization(row.organization_slug).state.id;
    const given = camelKeys(row);
    const {
      email,
      emailVerified,
      userType,
      status,
      vouched,
      externalUserId: externalId,
      passwordHash,
    } = given;
    const profile = fieldsOf(userProfile, given);
    const found = find(snapshot, row);
    const draft = found ?? new Draft(newStream(userStream, randomUUIDv7()), snapshot.now);
    if (listed.has(draft))
      throw new MellonError(
        'already_exists',
        `The user "${entry.slug}" is listed twice, under an id and an address.`,
      );
    listed.set(draft, path);
    if (passwordHash && (userType ?? found?.state.userType) === 'entity')
      throw MellonError.invalid([
        { path: 'password_hash', message: 'is only for a person: an entity has no password' },
      ]);
    if (found && passwordHash && !found.state.hasPassword)
      plan.warn(path, 'The password is not set, since this user exists already.');

    plan.reconcile<Said>(entry, {
      wanted: { ...profile, email, emailVerified, userType, status, vouched },
      current: found && { ...found.state, ...fullProfile(found.state), vouched: isVouchedFor(found.state) },
      create: [
        'user:create',
        () => {
          checkAddressFree(snapshot, organizationId, email);
          const user = {
            organizationId,
            userType: userType ?? 'person',
            externalId,
            email,
            emailVerified: emailVerified ?? false,
            profile,
          };
          draft.apply(createUser({ ...user, origin: 'provisioned' }, undefined));
          draft.apply(moveUser(draft.state, status ?? 'active'));
          draft.apply(setVouched(draft.state, vouched));
          if (passwordHash) {
            draft.apply([{ type: 'user.password_set', data: {} }]);
            plan.primaryRows.push(
              primaryRow(PasswordRow, { userId: draft.state.id, organizationId, hash: passwordHash }),
            );
          }
        },
      ],
      update: [
        'user:update',
        (changes) => {
          checkOrdinary(draft.state);
          if (changes.userType) throw MellonError.invalid([{ path: 'userType', message: 'never changes' }]);
          checkAddressFree(snapshot, organizationId, changes.email);
          draft.apply(
            changeEmail(draft.state, {
              email,
              emailVerified: emailVerified ?? (changes.email ? false : undefined),
            }),
          );
          draft.apply(changeProfile(draft.state, profile));
          draft.apply(setVouched(draft.state, vouched));
          if (changes.status) plan.needToChange(entry, 'user:suspend');
          if (changes.status) draft.apply(moveUser(draft.state, changes.status as LiveStatus));
        },
      ],
    });
    snapshot.addUser(draft);
  });
}

/** An import never takes a role away, so it warns about one that the file no longer lists. */
async function warnOfUnlistedRoles(
  plan: Plan,
  listed: Map<UserDraft, string>,
  assigned: Set<string>,
): Promise<void> {
  const roles = new Map(
    [...plan.snapshot.applications.values()].flatMap(({ state }) =>
      state.definitions.role.map(({ id, slug }) => [id, `${state.slug}/${slug}`] as const),
    ),
  );
  for (const [{ stream }, path] of listed) {
    await plan.giveWay();
    const { id = '', roleIds = {} } = stream.state ?? {};
    const kept = Object.keys(roleIds)
      .filter((roleId) => !assigned.has(keyOf(id, roleId)))
      .flatMap((roleId) => roles.get(roleId) ?? []);
    if (kept.length > 0)
      plan.warn(path, `This user keeps ${kept.join(', ')}: a file takes no role from a user.`);
  }
}

export async function planUsers(plan: Plan, manifest: Manifest): Promise<void> {
  const { snapshot } = plan;
  const listed = new Map<UserDraft, string>();
  const assigned = new Set<string>();
  for (const [index, row] of manifest.users.entries()) await planUser(plan, row, `users.${index}`, listed);

  const hasFailed = (row: Named): boolean => plan.hasFailed('user', row.organization_slug, nameOf(row));

  for (const [index, row] of manifest.user_role_assignments.entries()) {
    if (hasFailed(row)) continue;
    await plan.attempt(
      {
        type: 'user_role',
        slug: `${nameOf(row)} ${row.role_slug}`,
        parent: parentOf(row),
        path: `user_role_assignments.${index}`,
      },
      (entry) => {
        const draft = userIn(snapshot, row);
        const application = snapshot.application(row).state;
        const role = definitionNamed(application, 'role', row.role_slug);
        assigned.add(keyOf(draft.state.id, role.id));
        const assign: ['role:assign', () => void] = [
          'role:assign',
          () => {
            checkOrdinary(draft.state);
            draft.apply(assignRoles(draft.state, application, [role]));
          },
        ];
        plan.reconcile(entry, {
          wanted: {},
          current: role.id in draft.state.roleIds ? {} : undefined,
          create: assign,
          update: assign,
        });
      },
    );
  }

  if (plan.overwrites) await warnOfUnlistedRoles(plan, listed, assigned);

  for (const [index, row] of manifest.user_claim_values.entries()) {
    if (hasFailed(row)) continue;
    await plan.attempt(
      {
        type: 'user_claim',
        slug: `${nameOf(row)} ${row.claim_slug}`,
        parent: parentOf(row),
        path: `user_claim_values.${index}`,
      },
      (entry) => {
        plan.once(entry);
        const draft = userIn(snapshot, row);
        const application = snapshot.application(row).state;
        const claim = definitionNamed(application, 'claim', row.claim_slug);
        const set: ['claim:update', () => void] = [
          'claim:update',
          () => {
            checkOrdinary(draft.state);
            draft.apply(setClaim(draft.state, application, claim, row.value));
          },
        ];
        const current = claim.id in draft.state.claims ? { value: draft.state.claims[claim.id] } : undefined;
        plan.reconcile(entry, { wanted: { value: row.value }, current, create: set, update: set });
      },
    );
  }
}
