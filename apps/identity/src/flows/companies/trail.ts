import { type TrailEntry } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';
import { cursorAfter, positionIn } from '../../kernel/audit/position.js';

// A company has no claim to the name or address that somebody takes after they have left it.
const isKnown = `
  exists (select from identity.memberships where company_id = $1::text::uuid and user_id = u.id) or not exists (
    select from identity.events where stream_id = u.id and type in ('user.email_changed', 'user.profile_changed') and occurred_at > e.created_at)`;

// Somebody who has never been a member, such as one of the organization's administrators, is not named.
const person = (id: string): string => `(
  select case when ${isKnown} then json_build_object('user_id', u.id, 'email', u.email,
    'name', nullif(concat_ws(' ', u.profile ->> 'givenName', u.profile ->> 'familyName'), ''))
    else json_build_object('user_id', u.id, 'email', null, 'name', null) end
  from identity.users u where u.id = (${id})::uuid)`;

const entries = `
  select id, event_type as type, created_at as "createdAt",
    ${person("case when actor_type in ('user', 'company_admin') then actor_id end")} as actor,
    ${person("metadata ->> 'user_id'")} as user,
    (select email from identity.company_invitations where id = (metadata ->> 'invitation_id')::uuid) as invited,
    (metadata ->> 'admin')::boolean as admin, coalesce(metadata ->> 'reason', metadata ->> 'method') as reason,
    case when metadata -> 'role_ids' is not null then array(
      select slug from identity.roles where id in (select jsonb_array_elements_text(metadata -> 'role_ids')::uuid) order by slug) end as roles
  from identity.audit_entries e
  where metadata ->> 'company_id' = $1 and (created_at, id) < ($2, $3) order by created_at desc, id desc limit $4`;

const start = { time: 'infinity', id: '00000000-0000-0000-0000-000000000000' };

/** A company's part of the audit trail, as its own administrators see it: with names, and with no network address. */
export async function readTrail(
  sql: Sql,
  companyId: string,
  { limit, cursor }: { limit: number; cursor?: string },
): Promise<{ entries: TrailEntry[]; next_cursor?: string }> {
  const { time, id } = cursor ? positionIn(cursor, 'cursor') : start;
  const found = await sql.query<Omit<TrailEntry, 'created_at'> & { createdAt: Date }>(entries, [
    companyId,
    time,
    id,
    limit + 1,
  ]);
  const last = found.length > limit ? found[limit - 1] : undefined;
  return {
    entries: found
      .slice(0, limit)
      .map(({ createdAt, ...entry }) => ({ ...entry, created_at: createdAt.toISOString() })),
    next_cursor: last && cursorAfter(last),
  };
}
