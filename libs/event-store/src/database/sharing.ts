import { hasCode } from '@mellon/contracts';
import { gather } from '@mellon/service';

interface Waiting<Item, Result> extends Pick<PromiseWithResolvers<Result>, 'resolve' | 'reject'> {
  item: Item;
}

const mostTogether = 100;

/**
 * Lets the items of one turn of the event loop share a statement. `runAll` gives a result for each, in their order, and
 * must do all or nothing.
 */
export function sharingStatement<Item, Result>(
  runAll: (items: Item[]) => Promise<Result[]>,
): (item: Item) => Promise<Result> {
  async function settle(batch: Waiting<Item, Result>[]): Promise<void> {
    try {
      const results = await runAll(batch.map(({ item }) => item));
      batch.forEach(({ resolve }, index) => resolve(results[index] as Result));
    } catch (error) {
      // An item that PostgreSQL refuses must fail alone.
      if (batch.length > 1 && !hasCode(error, 'service_unavailable'))
        await Promise.all(batch.map((each) => settle([each])));
      else for (const { reject } of batch) reject(error);
    }
  }
  const add = gather(settle, mostTogether);
  return (item) => new Promise((resolve, reject) => add({ item, resolve, reject }));
}
