import { everyOrganization } from '../revocations/entries.js';
import { mostEntries } from './present.js';

export interface Feed {
  organizationId: string;
  verifiedDomain: string | null;
  /** Only a publishable key has one. An API's audience may be in the tokens of any of the organization's applications. */
  applicationId: string | null;
  isActive: boolean;
  /** The audience is the publishable key of another organization's application. */
  isForeign: boolean;
  inactiveClients: string[];
  /** Another database server, as after a failover or a restore, may give out the same transaction ids again. */
  serverStartedAt: string;
}

/** A poll that would bring more gets the whole feed, which is read once for all who ask. */
export const mostNews = 1000;

/** For the slug $1 and the audience $2. What can be switched on again is read as it stands, if it has changed since $3. */
export const feedOfAudience = `
  select o.id as "organizationId", o.verified_domain as "verifiedDomain", a.id as "applicationId", coalesce(a.organization_id <> o.id, false) as "isForeign",
    o.status = 'active' and coalesce(a.status, owner.status, 'active') = 'active' as "isActive",
    array(select client_id from identity.clients
      where organization_id = o.id and status = 'inactive' and updated_at > $3
        and application_id = coalesce(a.id, application_id)) as "inactiveClients",
    pg_postmaster_start_time()::text as "serverStartedAt"
  from identity.organizations o
  left join identity.applications a on a.publishable_key = $2
  left join identity.audiences api on api.organization_id = o.id and api.audience = $2
  left join identity.applications owner on owner.id = api.application_id
  where o.slug = $1`;

// One statement has one snapshot, so the cursor says exactly which transactions the entries come from.
// A token does not say in which application its session is, so another application's cut-off can only call for a check.
const entriesWhere = (condition: string, order: string, most: number): string => `
  select pg_snapshot_xmax(pg_current_snapshot())::text as next,
    array(select pg_snapshot_xip(pg_current_snapshot())::text) as running,
    (select coalesce(json_agg(json_build_array(key, kind, created_at) order by created_at desc), '[]') from (
      select found.* from unnest(array[$1::uuid, '${everyOrganization}']) as owner (id), lateral (
        select key, created_at, case when kind = 'cut_off' and is_foreign then 'check' else kind end as kind
        from identity.revocations,
          lateral (select application_id is not null and application_id is distinct from $2::uuid as is_foreign) as origin
        where organization_id = owner.id and ($2::uuid is null or not is_foreign) and expires_at > $3 and ${condition}
        order by ${order} desc limit ${most + 1}) as found
      order by created_at desc limit ${most + 1}) as newest) as entries`;

/** For a feed's organization $1 and application $2, at the time $3. */
export const allEntries = entriesWhere('true', 'created_at', mostEntries);

/** The same since a cursor's $4 and $5. A restored entry can have an id that this server has not reached. */
export const newEntries = entriesWhere(
  `xid >= (select min(unseen) from unnest($5::bigint[] || $4::bigint) as unseen) and (xid >= $4 or xid = any ($5))
   and xid < pg_snapshot_xmax(pg_current_snapshot())::text::bigint`,
  'xid',
  mostNews,
);
