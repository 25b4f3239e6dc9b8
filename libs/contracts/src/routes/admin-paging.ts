import { z } from 'zod';

export const pageQuery = z.object({
  page: z.coerce.number().int().min(1).max(1_000_000).default(1),
  pageSize: z.coerce.number().int().min(1).max(100).default(20),
});
export type PageQuery = z.infer<typeof pageQuery>;

export interface Page<Item> extends PageQuery {
  data: Item[];
  total: number;
  totalPages: number;
}

export function pageOf<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z.object({
    data: z.array(item),
    total: z.int(),
    page: z.int(),
    pageSize: z.int(),
    totalPages: z.int(),
  });
}

export function pageWith<Item>(data: Item[], total: number, { page, pageSize }: PageQuery): Page<Item> {
  return { data, total, page, pageSize, totalPages: Math.ceil(total / pageSize) };
}
