import { z } from 'zod';
import { plainText } from '../../values/text.js';

const pageQuery = z.object({
  page: z.coerce.number().int().min(1).max(1_000_000).default(1),
  pageSize: z.coerce.number().int().min(1).max(100).default(20),
});

/** Sending `cursor` or `limit` switches a list from pages to cursors, which cost the same however far in they are. */
export const listQuery = pageQuery.extend({
  cursor: z.string().max(2000).optional(),
  limit: z.coerce.number().int().min(1).max(100).optional(),
  search: z
    .union([z.literal(''), plainText(255)])
    .optional()
    .describe('Any part of a name or an id, in any case.'),
  sortOrder: z.enum(['asc', 'desc']).default('desc'),
});
export type ListQuery = z.infer<typeof listQuery>;

export const sortBy = <const Column extends string>(
  ...columns: Column[]
): z.ZodPrefault<z.ZodLiteral<Column | 'created_at'>> =>
  z.literal<(Column | 'created_at')[]>(['created_at', ...columns]).prefault('created_at');

export interface Page<Item> extends z.infer<typeof pageQuery> {
  data: Item[];
  total: number;
  totalPages: number;
}

export interface Stretch<Item> {
  data: Item[];
  nextCursor: string | null;
  previousCursor: string | null;
  hasMore: boolean;
}

export type Listing<Item> = Page<Item> | Stretch<Item>;

export function listingOf<Item>(item: z.ZodType<Item>): z.ZodType<Listing<Item>> {
  const data = z.array(item);
  const cursor = z.string().nullable();
  return z.union([
    z.object({ data, total: z.int(), page: z.int(), pageSize: z.int(), totalPages: z.int() }),
    z.object({ data, nextCursor: cursor, previousCursor: cursor, hasMore: z.boolean() }),
  ]);
}
