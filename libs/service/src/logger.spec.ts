import { expect, it } from '@jest/globals';
import { createLogger } from './logger.js';

it('redacts secrets wherever they stand, and still writes JSON', () => {
  const lines = [];
  const cause = Object.assign(new Error('connecting to postgres://mellon:hunter2@db/mellon'), {
    detail: 'Key (external_id)=(hunter3) already exists.',
  });
  createLogger('info', { write: (line) => lines.push(line) }).error(
    {
      error: new Error(`refused msk_hunter4${'x'.repeat(36)}`, { cause }),
      token: 'hunter5',
      requestId: 'r1',
    },
    `saw eyJhunter6${'x'.repeat(20)}.e30.c2ln`,
  );
  expect(lines[0]).not.toContain('hunter');
  expect(JSON.parse(lines[0])).toMatchObject({
    level: 'error',
    requestId: 'r1',
    error: { cause: { message: 'connecting to postgres://mellon:[Redacted]@db/mellon' } },
  });
});
