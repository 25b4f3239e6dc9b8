/** What came of requests made at once: each one's refusal code, or "ok", counted. */
export async function outcomesOf(requests) {
  const counts = {};
  for (const result of await Promise.allSettled(requests)) {
    const outcome = result.status === 'fulfilled' ? 'ok' : (result.reason.code ?? result.reason.message);
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
  return counts;
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
