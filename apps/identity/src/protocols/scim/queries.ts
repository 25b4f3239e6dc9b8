import { withCommas } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import type { Filter } from 'scim2-parse-filter';
import type { Attributes } from '../../users/directories/records.js';
import { DirectoryGroupRow, DirectoryUserRow } from '../../users/directories/tables.js';
import { badRequest } from './errors.js';
import { FilterSql } from './filter-sql.js';
import type { ResourceType } from './schemas.js';
import { isSelected, selected, type Selection } from './selection.js';

export const mostResults = 200;
const mostMembersOfPage = 10_000;
const mostMembersOfGroup = 100_000;

/** A directory at its base URL, with what a request wants shown. */
export interface View extends Selection {
  directoryId: string;
  url: string;
}

export interface Search {
  filter?: Filter;
  /** From zero. */
  offset: number;
  count: number;
}

interface Stored {
  id: string;
  attributes: object;
  createdAt: Date | string;
  updatedAt: Date | string;
}

interface Linked {
  owner: string;
  value: string;
  display: string | null;
}

const membersOfGroups = `
  select group_id as owner, member_id as value, null as display from identity.directory_members where group_id = any ($1)
  order by group_id, member_id limit $2`;

const groupsOfUsers = `
  select m.member_id as owner, g.id as value, g.attributes ->> 'displayName' as display
  from identity.directory_members m join identity.directory_groups g on g.id = m.group_id where m.member_id = any ($1) order by g.id`;

/** Reads a directory's resources. */
@Injectable()
export class ScimQueries {
  constructor(private readonly database: Database) {}

  async search(
    type: ResourceType,
    view: View,
    { filter, offset, count }: Search,
  ): Promise<{ total: number; resources: Attributes[] }> {
    const sql = new FilterSql(type);
    const condition = filter ? sql.of(filter) : 'true';
    const { total, found } = await this.database.read<Stored, { total: number; found: Stored[] }>(
      type.name === 'User' ? DirectoryUserRow : DirectoryGroupRow,
      async (rows) => {
        const query = rows
          .createQueryBuilder('r')
          .where('r.directory_id = :directoryId', { directoryId: view.directoryId })
          .andWhere(`(${condition})`, sql.parameters);
        const page =
          count > 0 ? await query.clone().orderBy('r.id').offset(offset).limit(count).getMany() : [];
        // A look-up finds less than a page, and then needs no count.
        const isLast = page.length < count && (page.length > 0 || offset === 0);
        const counted = isLast
          ? undefined
          : await query.select('count(*)::int', 'total').getRawOne<{ total: number }>();
        return { found: page, total: counted?.total ?? offset + page.length };
      },
    );
    return { total, resources: await this.show(type, view, found) };
  }

  /** The records come in the order of their ids. Of groups with many members, it shows only the first. */
  async show(type: ResourceType, view: View, records: Stored[]): Promise<Attributes[]> {
    const isUser = type.name === 'User';
    const [name, endpoint] = isUser ? ['groups', 'Groups'] : ['members', 'Users'];
    const ids = records.map(({ id }) => id);
    const { links, fitting = ids.length } =
      ids.length === 0 || !isSelected(type, name, view)
        ? { links: [] }
        : isUser
          ? { links: await this.database.query<Linked>(groupsOfUsers, [ids]) }
          : await this.#membersOf(ids);
    const linked = Map.groupBy(links, ({ owner }) => owner);

    return records.slice(0, fitting).map(({ id, attributes, createdAt, updatedAt }) => {
      const [created, lastModified] = [createdAt, updatedAt].map((time) => new Date(time).toISOString());
      const resource = {
        schemas: [type.schema, ...type.extensions.filter((each) => each.id in attributes)].map(
          (each) => each.id,
        ),
        id,
        ...attributes,
        [name]: linked.get(id)?.map(({ value, display }) => ({
          value,
          display: display ?? undefined,
          $ref: `${view.url}/${endpoint}/${value}`,
        })),
        meta: {
          resourceType: type.name,
          created,
          lastModified,
          location: `${view.url}/${type.endpoint}/${id}`,
        },
      };
      return selected(type, resource, view);
    });
  }

  /** A page may be shorter than was asked (RFC 7644 3.4.2.4), but a group that lacked members would be taken for the truth. */
  async #membersOf(groupIds: string[]): Promise<{ links: Linked[]; fitting: number }> {
    const most = groupIds.length > 1 ? mostMembersOfPage : mostMembersOfGroup;
    const links = await this.database.query<Linked>(membersOfGroups, [groupIds, most + 1]);
    const excess = links[most];
    if (!excess) return { links, fitting: groupIds.length };
    if (groupIds.length === 1)
      throw badRequest(
        'tooMany',
        `The group ${excess.owner} has more than ${withCommas(most)} members. Ask with excludedAttributes=members.`,
      );
    const fitting = groupIds.indexOf(excess.owner);
    return fitting > 0 ? { links, fitting } : this.#membersOf([excess.owner]);
  }
}
