import type { Change, DomainEvent, Row, StreamState, StreamType } from '@mellon/event-store';
import type { Application } from '../../tenancy/applications/state.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import type { Client } from '../../tenancy/clients/decider.js';
import { clientStream } from '../../tenancy/clients/stream.js';
import type { Company, RoleIds } from '../../tenancy/companies/decider.js';
import { companyStream } from '../../tenancy/companies/stream.js';
import type { Connection } from '../../tenancy/connections/decider.js';
import { connectionStream } from '../../tenancy/connections/stream.js';
import { domainOf } from '../../tenancy/domains/claims.js';
import type { Organization } from '../../tenancy/organizations/decider.js';
import { organizationStream } from '../../tenancy/organizations/stream.js';
import type { Group } from '../../users/groups/decider.js';
import { groupStream } from '../../users/groups/stream.js';
import type { Membership } from '../../users/memberships/decider.js';
import { membershipStream } from '../../users/memberships/stream.js';
import type { User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { isVouchedFor } from '../../users/user/vouching.js';
import { entryRow, every, everyOrganization, keyOf, type Entry } from '../revocations/entries.js';
import type { Session } from '../sessions/decider.js';
import { sessionStream } from '../sessions/stream.js';
import type { KeySet } from '../signing-keys/key-set.js';
import { keySetStream } from '../signing-keys/stream.js';

/** The entries that a stream's change from one state to another calls for. */
type Rule<State> = (before: State, after: State) => (Entry | false)[];

const hasLostRole = (before: RoleIds, after: RoleIds): boolean =>
  Object.keys(before).some((id) => !(id in after));

const ofSession: Rule<Session> = (before, { id, organizationId, applicationId, ...after }) => [
  before.endedAt === null &&
    after.endedAt !== null &&
    !after.swept && {
      organizationId,
      applicationId,
      key: keyOf('sid', id),
      kind: 'revoked',
      // A client's session lasts far longer than its access tokens.
      until: after.clientId === undefined ? after.expiresAt : undefined,
    },
];

// A suspension or a deletion ends the user's sessions, which have entries of their own. This is about a client's `access`.
const ofUser: Rule<User> = (before, after) => {
  const mayHaveLostAccess =
    (isVouchedFor(before) && !isVouchedFor(after)) ||
    // The new domain may have one way in.
    (after.email !== null && domainOf(after.email) !== domainOf(before.email ?? '')) ||
    before.groupIds.length > after.groupIds.length ||
    // The roles that are left may all have been deleted, which the user's stream does not know.
    hasLostRole(before.roleIds, after.roleIds);
  return [
    after.status === 'active' &&
      mayHaveLostAccess && {
        organizationId: after.organizationId,
        key: keyOf('sub', after.id),
        kind: 'check',
      },
  ];
};

const ofClient: Rule<Client> = (before, after) => {
  const { organizationId, applicationId, clientId, status, access } = after;
  const scope = { organizationId, applicationId };
  const key = keyOf('client_id', clientId);
  const isStricter = access !== before.access && access !== 'everyone';
  const hasStopped = status !== before.status && status !== 'active';
  return [
    hasStopped && status === 'revoked' && { ...scope, key, kind: 'revoked' },
    isStricter && { ...scope, key, kind: 'check' },
    // An exchanged token rests on this client's session, but names another client.
    (isStricter || hasStopped) && { organizationId, key: every.delegatedToken, kind: 'check' },
  ];
};

const ofApplication: Rule<Application> = (before, after) => {
  const scope = { organizationId: after.organizationId, applicationId: after.id };
  const hasDeletedRole = after.definitions.role.length < before.definitions.role.length;
  const hasStopped = before.status === 'active' && after.status !== 'active';
  const isStricter =
    (before.dynamicRegistrationEnabled && !after.dynamicRegistrationEnabled) ||
    (before.clientMetadataDocumentsEnabled && !after.clientMetadataDocumentsEnabled) ||
    before.dynamicClientAccess !== after.dynamicClientAccess;
  return [
    after.sessionsEndedAt !== before.sessionsEndedAt && { ...scope, key: every.tokenOfUser, kind: 'cut_off' },
    // The application's own feed is paused when it stops, but its clients may have tokens for another's API.
    (hasDeletedRole || hasStopped || isStricter) && { ...scope, key: every.accessToken, kind: 'check' },
  ];
};

const ofOrganization: Rule<Organization> = (before, { organizationId, sessionsEndedAt, twoFactorPolicy }) => [
  sessionsEndedAt !== before.sessionsEndedAt && { organizationId, key: every.tokenOfUser, kind: 'cut_off' },
  twoFactorPolicy !== before.twoFactorPolicy &&
    twoFactorPolicy.startsWith('required') && { organizationId, key: every.tokenOfUser, kind: 'check' },
];

const ofConnection: Rule<Connection> = (before, { organizationId, ssoOnly, domains, exemptUserIds }) => [
  ssoOnly &&
    (!before.ssoOnly || domains !== before.domains || exemptUserIds !== before.exemptUserIds) && {
      organizationId,
      key: every.tokenOfUser,
      kind: 'check',
    },
];

// The member's sessions in the company have entries of their own. Their others may have rested on its roles, or on its vouching.
const ofMembership: Rule<Membership> = (before, { organizationId, userId, endedBy, roleIds, groupIds }) => [
  before.endedBy === null &&
    (endedBy === 'removed' ||
      endedBy === 'left' ||
      groupIds.length < before.groupIds.length ||
      hasLostRole(before.roleIds, roleIds)) && { organizationId, key: keyOf('sub', userId), kind: 'check' },
];

const ofGroup: Rule<Group> = (before, { organizationId, isDeleted, roleIds }) => [
  hasLostRole(before.roleIds, isDeleted ? {} : roleIds) && {
    organizationId,
    key: every.accessToken,
    kind: 'check',
  },
];

const ofCompany: Rule<Company> = (before, { organizationId, status, twoFactorPolicy, ssoOnly, vouches }) => [
  before.status === 'active' &&
    (status === 'deleted' ||
      (ssoOnly && !before.ssoOnly) ||
      (before.vouches && !vouches) ||
      (twoFactorPolicy !== before.twoFactorPolicy && twoFactorPolicy.startsWith('required'))) && {
      organizationId,
      key: every.tokenOfUser,
      kind: 'check',
    },
];

const ofKeySet: Rule<KeySet> = (before, after) =>
  after.keys.map(
    ({ kid, revokedAt }) =>
      revokedAt !== null &&
      before.keys.some((key) => key.kid === kid && key.revokedAt === null) && {
        organizationId: everyOrganization,
        key: keyOf('kid', kid),
        kind: 'revoked',
      },
  );

function on<State extends StreamState, Event extends DomainEvent>(
  stream: StreamType<State, Event>,
  rule: Rule<State>,
): [string, Rule<StreamState>] {
  return [stream.name, (before, after) => rule(before as State, after as State)];
}

const rules = new Map([
  on(sessionStream, ofSession),
  on(userStream, ofUser),
  on(clientStream, ofClient),
  on(applicationStream, ofApplication),
  on(organizationStream, ofOrganization),
  on(connectionStream, ofConnection),
  on(membershipStream, ofMembership),
  on(groupStream, ofGroup),
  on(companyStream, ofCompany),
  on(keySetStream, ofKeySet),
]);

/** The event store commits these with every change, so no command can end a token and forget the feed. */
export function revocationRowsOf({ type, before, state, occurredAt }: Change): Row[] {
  const entries = before ? (rules.get(type.name)?.(before, state) ?? []) : [];
  return entries.filter((entry) => entry !== false).map((entry) => entryRow(entry, occurredAt));
}
