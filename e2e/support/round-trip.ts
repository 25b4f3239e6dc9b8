import { expect } from '@jest/globals';
import { runCli } from './cli.js';
import { startInProcess, withoutKafka } from './in-process.js';

const eventCount = async (mellon) =>
  (await mellon.query('select count(*)::int from identity.events'))[0].count;

/** The files apply; again, they change nothing; and their export gives an empty server the same export. Resolves to that. */
export async function expectRoundTrip(mellon, files) {
  for (const file of files) {
    expect(await runCli(mellon, ['provision', '-f', file])).toMatchObject({ code: 0 });
    const before = await eventCount(mellon);
    for (const again of [['--mode', 'merge'], ['--mode', 'overwrite'], ['--check']])
      expect((await runCli(mellon, ['provision', '-f', file, '--json', ...again])).json()).toMatchObject({
        created: [],
        updated: [],
        errors: [],
      });
    expect(await eventCount(mellon)).toBe(before);
  }

  const { stdout: exported } = await runCli(mellon, 'export');
  await using empty = await startInProcess(withoutKafka);
  expect(await runCli(empty, 'provision -f -', { input: exported })).toMatchObject({ code: 0 });
  expect((await runCli(empty, 'export')).stdout).toBe(exported);
  expect(
    (
      await runCli(mellon, 'provision -f - --check', {
        input: (await runCli(mellon, 'export --json')).stdout,
      })
    ).code,
  ).toBe(0);
  return exported;
}
