/** Every row of every service's tables, as text to search. */
export async function everyTable(mellon) {
  const tables = await mellon.query(
    "select schemaname || '.' || tablename as name from pg_tables where schemaname !~ '^(pg_|information_)'",
  );
  const rows = [];
  for (const { name } of tables) rows.push(await mellon.query(`select * from ${name}`));
  return JSON.stringify(rows);
}
