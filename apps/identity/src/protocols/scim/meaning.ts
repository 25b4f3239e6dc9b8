import { emailAddress, hasCode, checkNewNames, userProfile, type UserProfile } from '@mellon/contracts';
import type { MemberChanges, WantedGroup } from '../../users/directories/directory-groups.js';
import type { Wanted } from '../../users/directories/directory-users.js';
import type { Attributes } from '../../users/directories/records.js';
import { badRequest } from './errors.js';
import { applyPatch, type Step } from './patch.js';
import { groupType, userType } from './schemas.js';
import { readResource, readValue } from './values.js';

// What Mellon makes of a SCIM resource.

const entriesOf = (list: unknown): Attributes[] => (list ?? []) as Attributes[];

const bestFirst = (list: unknown): unknown[] =>
  entriesOf(list)
    .toSorted(
      (one, other) =>
        Number(other.primary === true) - Number(one.primary === true) ||
        Number(other.type === 'work') - Number(one.type === 'work'),
    )
    .map(({ value }) => value);

/** A value that does not fit its field stays in the directory's record alone, so that it never holds up a deactivation. */
function fits(field: keyof UserProfile, value: unknown): boolean {
  try {
    checkNewNames({ [field]: value });
    return userProfile.shape[field].safeParse(value).data === value;
  } catch (error) {
    if (hasCode(error, 'validation_error')) return false;
    throw error;
  }
}

export function wantedUser(body: unknown): Wanted {
  const attributes = readResource(userType, body);
  const {
    userName,
    nickName,
    emails,
    preferredLanguage,
    locale = preferredLanguage,
    timezone,
    active,
  } = attributes;
  const { givenName, familyName, middleName } = (attributes.name ?? {}) as Attributes;
  const given = Object.entries({
    givenName,
    familyName,
    middleName,
    nickname: nickName,
    locale,
    zoneinfo: timezone,
  });
  const addresses = [
    ...new Set([...bestFirst(emails), userName].flatMap((each) => emailAddress.safeParse(each).data ?? [])),
  ];
  return {
    attributes,
    addresses,
    address: addresses[0] ?? null,
    profile: Object.fromEntries(
      given.filter(([field, value]) => value !== undefined && fits(field as keyof UserProfile, value)),
    ),
    isActive: active as boolean | undefined,
  };
}

function idsIn(members: unknown): string[] {
  return entriesOf(members).map(({ value }) => {
    if (typeof value !== 'string') throw badRequest('invalidValue', 'Each member needs a value.');
    return value;
  });
}

export function wantedGroup(body: unknown): WantedGroup {
  const { members, ...attributes } = readResource(groupType, body);
  return { attributes, members: { replaces: true, named: new Map(idsIn(members).map((id) => [id, true])) } };
}

/** Okta names a member to remove in the path's filter. */
function idsInFilter(filter: NonNullable<Step['filter']>): string[] {
  if (filter.op === 'or') return filter.filters.flatMap(idsInFilter);
  if (filter.op === 'eq' && filter.attrPath.toLowerCase() === 'value') return [String(filter.compValue)];
  throw badRequest('invalidFilter', 'members can be filtered only by value eq.');
}

/** The steps about members are folded into the changes that they make, so that a large group is never read. */
export function patchedGroup(attributes: Attributes, steps: Step[]): WantedGroup {
  const members: MemberChanges = { replaces: false, named: new Map() };
  const isAboutMembers = ({ along }: Step): boolean => along[0]?.name === 'members';
  for (const {
    op,
    along: [list, inner],
    filter,
    value,
  } of steps.filter(isAboutMembers)) {
    if (!list || inner) throw badRequest('mutability', 'A member can be added and removed, but not changed.');
    const given = idsIn(readValue(list, value));
    if (filter) for (const id of idsInFilter(filter)) members.named.set(id, false);
    else if (op === 'replace' || (op === 'remove' && (value === undefined || value === null)))
      Object.assign(members, { replaces: true, named: new Map() });
    for (const id of given) members.named.set(id, op !== 'remove');
  }
  return {
    attributes: readResource(
      groupType,
      applyPatch(
        attributes,
        steps.filter((step) => !isAboutMembers(step)),
      ),
    ),
    members,
  };
}
