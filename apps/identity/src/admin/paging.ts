import type { PageQuery } from '@mellon/contracts';

/** Ids are UUIDv7, so their order is the order of creation. */
export function newestFirst({ page, pageSize }: PageQuery): {
  order: { id: 'DESC' };
  skip: number;
  take: number;
} {
  return { order: { id: 'DESC' }, skip: (page - 1) * pageSize, take: pageSize };
}
