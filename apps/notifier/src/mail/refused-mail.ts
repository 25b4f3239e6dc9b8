import type { Sql } from '@mellon/event-store';

/** The reasons, such as `smtp_554`, of waiting mail that the server has refused outright. */
export async function standingRefusals(sql: Sql): Promise<string[]> {
  const rows = await sql.query<{ reason: string }>(
    `select distinct last_failure as reason from notifier.mail_queue where last_failure ~ '^smtp_5' order by 1`,
  );
  return rows.map(({ reason }) => reason);
}
