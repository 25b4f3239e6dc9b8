import { emailAddress, isUuid, MellonError, type Listing, type ListQuery } from '@mellon/contracts';
import { withoutUndefined, type Database, type Entity } from '@mellon/event-store';
import type { FindOptionsWhere, SelectQueryBuilder } from 'typeorm';
import { z } from 'zod';

/** Which rows to list. The SQL in it calls the table `r`. */
export interface Selection<Row> {
  /** A field that is `undefined` does not narrow the list. */
  where: FindOptionsWhere<Row>;
  condition?: [sql: string, parameters?: object];
  /** Lower-case text to search in. */
  searchIn?: string;
  /** Text to sort by. Otherwise it is the id, which is a UUIDv7 and so in order of creation. */
  sortKey?: string;
}

/** An address with accents is stored in another form than it is typed in. */
function spellingsOf(search: string): string[] {
  const typed = search.trim().toLowerCase();
  return [...new Set([typed, emailAddress.safeParse(typed).data ?? typed])];
}

const cursorParts = z.tuple([z.boolean(), z.string().refine(isUuid), z.string().regex(/^[^\0]*$/)]);
type Cursor = z.infer<typeof cursorParts>;

const encode = (cursor: Cursor): string => Buffer.from(JSON.stringify(cursor)).toString('base64url');

function decode(cursor: string): Cursor {
  try {
    return cursorParts.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    throw MellonError.invalid([{ path: 'cursor', message: 'is not one that this list gave' }]);
  }
}

function ordered<Row extends object>(
  rows: SelectQueryBuilder<Row>,
  ascending: boolean,
  sortKey?: string,
): SelectQueryBuilder<Row> {
  const direction = ascending ? 'ASC' : 'DESC';
  return (sortKey ? rows.orderBy(sortKey, direction) : rows).addOrderBy('r.id', direction);
}

async function stretchOf<Row extends { id: string }>(
  rows: SelectQueryBuilder<Row>,
  query: ListQuery,
  sortKey?: string,
): Promise<Listing<Row>> {
  const { limit = 25 } = query;
  const [forwards, id, key] = query.cursor ? decode(query.cursor) : [true];
  const ascending = (query.sortOrder === 'asc') === forwards;
  const beyond = ascending ? '>' : '<';
  if (id)
    rows.andWhere(sortKey ? `(${sortKey}, r.id) ${beyond} (:key, :id)` : `r.id ${beyond} :id`, { id, key });

  const { entities, raw } = await ordered(rows, ascending, sortKey)
    // A bare column under another name would go missing from the entity.
    .addSelect(`concat(${sortKey ?? `''`})`, 'sort_key')
    .limit(limit + 1)
    .getRawAndEntities<{ sort_key: string }>();
  const found = entities.slice(0, limit).map((row, index) => ({ row, key: raw[index]?.sort_key ?? '' }));
  if (!forwards) found.reverse();

  const further = entities.length > limit;
  const first = found[0];
  const last = found.at(-1);
  const nextCursor = last && (further || !forwards) ? encode([true, last.row.id, last.key]) : null;
  const previousCursor = first && (forwards ? id : further) ? encode([false, first.row.id, first.key]) : null;
  return { data: found.map(({ row }) => row), nextCursor, previousCursor, hasMore: nextCursor !== null };
}

export function listRows<Row extends { id: string }>(
  database: Database,
  entity: Entity<Row>,
  query: ListQuery,
  { where, condition, searchIn, sortKey }: Selection<Row>,
): Promise<Listing<Row>> {
  return database.read(entity, async (repository) => {
    const rows = repository.createQueryBuilder('r').where(withoutUndefined(where));
    if (condition) rows.andWhere(`(${condition[0]})`, condition[1]);
    if (query.search && searchIn) {
      const patterns = spellingsOf(query.search).map((text) => `%${text.replace(/[\\%_]/g, '\\$&')}%`);
      rows.andWhere(
        `(${patterns.map((_, n) => `${searchIn} like :search${n}`).join(' or ')})`,
        Object.fromEntries(patterns.map((pattern, n) => [`search${n}`, pattern])),
      );
    }
    if (query.cursor !== undefined || query.limit !== undefined) return stretchOf(rows, query, sortKey);

    const { page, pageSize } = query;
    const { total } = (await rows
      .clone()
      .select('count(*)::int', 'total')
      .getRawOne<{ total: number }>()) ?? { total: 0 };
    const data = await ordered(rows, query.sortOrder === 'asc', sortKey)
      .offset((page - 1) * pageSize)
      .limit(pageSize)
      .getMany();
    return { data, total, page, pageSize, totalPages: Math.ceil(total / pageSize) };
  });
}

/** Every row of a list, oldest first, in batches that are read as they are needed. */
export async function* inBatches<Row>(
  list: (query: ListQuery) => Promise<Listing<Row>>,
): AsyncGenerator<Row[]> {
  for (let cursor: string | null = ''; cursor !== null;) {
    const batch: Listing<Row> = await list({ page: 1, pageSize: 1, sortOrder: 'asc', limit: 1000, cursor });
    yield batch.data;
    cursor = 'nextCursor' in batch ? batch.nextCursor : null;
  }
}

export async function allOf<Row>(batches: AsyncIterable<Row[]>): Promise<Row[]> {
  const all: Row[] = [];
  for await (const batch of batches) all.push(...batch);
  return all;
}
