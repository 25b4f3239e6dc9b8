import {
  claimValue,
  hasCode,
  MellonError,
  type ImportedAssignments,
  type ImportedUser,
} from '@mellon/contracts';
import type { Definition } from '../../tenancy/applications/definitions/events.js';
import { findDefinition } from '../../tenancy/applications/definitions/state.js';
import type { Application } from '../../tenancy/applications/state.js';
import { assignRoles, setClaim, tokenBudget } from '../../users/assignments/decider.js';
import type { UserEvent } from '../../users/user/events.js';
import type { User } from '../../users/user/state.js';
import { rowProblem } from './decider.js';
import type { Known } from './known.js';

export type Decision = [field: string, decide: (user: User) => UserEvent[]];

// However it is indented, longer JSON would not fit in a token.
const longestJson = 16 * tokenBudget.claims;

/** A spreadsheet's cells are all text. */
function typed(value: unknown, claimType: string): unknown {
  if (typeof value !== 'string' || claimType === 'string' || value.length > longestJson) return value;
  try {
    return claimValue.parse(JSON.parse(claimType === 'boolean' ? value.toLowerCase() : value));
  } catch {
    return value;
  }
}

function lacking({ slug }: Application, kind: string, name: string): never {
  throw new MellonError('not_found', `The application ${slug} has no ${kind} "${name}".`);
}

export function applicationNamed({ applications }: Known, slug: string): Application {
  const application = applications.find((each) => each.slug === slug);
  if (application) return application;
  throw rowProblem(
    'applications',
    `There is no application "${slug}" within reach.`,
    'application_not_found',
  );
}

export const roleNamed = (application: Application, name: string): Definition<'role'> =>
  findDefinition(application.definitions, 'role', name) ??
  findDefinition(application.definitions, 'role', name.toLowerCase()) ??
  lacking(application, 'role', name);

/** One decision for the roles and one for each claim, since each must see the user as the one before left them. */
function decisionsIn(application: Application, { roles = [], claims = {} }: ImportedAssignments): Decision[] {
  const ofClaim = ([name, value]: [string, unknown]): Decision => [
    `claims.${name}`,
    (user) => {
      const claim =
        findDefinition(application.definitions, 'claim', name) ?? lacking(application, 'claim', name);
      return setClaim(user, application, claim, typed(value, claim.claimType));
    },
  ];
  return [
    [
      'roles',
      (user) =>
        assignRoles(
          user,
          application,
          roles.map((name) => roleNamed(application, name)),
        ),
    ],
    ...Object.entries(claims).map(ofClaim),
  ];
}

export function assignmentDecisions(
  known: Known,
  usual: Application | undefined,
  { roles, claims, applications = {} }: ImportedUser,
): Decision[] {
  const named = Object.entries(applications).flatMap(([slug, assignments]) =>
    decisionsIn(applicationNamed(known, slug), assignments),
  );
  if (!roles?.length && Object.keys(claims ?? {}).length === 0) return named;
  if (!usual) throw rowProblem(roles ? 'roles' : 'claims', 'Say which application these belong to.');
  return [...decisionsIn(usual, { roles, claims }), ...named];
}

/** Another system's metadata follows none of Mellon's rules, so a value that fits no claim is passed over, and keeps nobody out. */
export function metadataDecisions(
  application: Application | undefined,
  row: ImportedUser,
  passOver: (field: string) => void,
): Decision[] {
  const isNamed = (kind: 'claims' | 'metadata', name: string): boolean =>
    Object.hasOwn(row[kind] ?? {}, name);
  return (['user_metadata', 'metadata'] as const).flatMap((kind) =>
    Object.entries(row[kind] ?? {}).flatMap(([name, given]): Decision[] => {
      const field = `${kind}.${name.slice(0, 100)}`;
      const claim = application && findDefinition(application.definitions, 'claim', name);
      const value = claim && claimValue.safeParse(typed(given, claim.claimType)).data;
      // What a user could write must not become what an application trusts.
      const isTrusted = kind === 'metadata' || (claim?.clientSettable && !isNamed('metadata', name));
      if (!claim || value === undefined || !isTrusted || isNamed('claims', name)) {
        if (given !== null) passOver(field);
        return [];
      }
      const decide = (user: User): UserEvent[] => {
        try {
          return setClaim(user, application, claim, value);
        } catch (error) {
          if (!hasCode(error, 'validation_error', 'token_too_large')) throw error;
          passOver(field);
          return [];
        }
      };
      return [[field, decide]];
    }),
  );
}
