import { isRefusal, type Output } from '@mellon/contracts';

export interface Moved {
  previousStatus: string;
  newStatus: string;
}

/** Runs the work for each id. One that is refused does not stop the others. */
export async function eachOnItsOwn(
  ids: string[],
  move: (id: string) => Promise<Moved>,
): Output<'changeUserStatuses'> {
  const results: Awaited<Output<'changeUserStatuses'>>['results'] = [];
  for (const id of ids) {
    try {
      results.push({ id, success: true, ...(await move(id)) });
    } catch (error) {
      if (!isRefusal(error)) throw error;
      results.push({ id, success: false, error: error.message });
    }
  }
  const succeeded = results.filter(({ success }) => success).length;
  return { total: ids.length, succeeded, failed: ids.length - succeeded, results };
}
