import { Readable } from 'node:stream';
import { snakeCase } from '@mellon/contracts';
import { stringify } from 'csv-stringify/sync';
import type { FastifyReply } from 'fastify';

export interface Download<Item> {
  name: string;
  format: 'json' | 'csv';
  exportedAt: string;
  /** The file spells these names in snake_case. */
  fields: (keyof Item & string)[];
  batches: AsyncIterable<Item[]> | Item[][];
}

async function* asJson(batches: AsyncIterable<object[]>, exportedAt: string): AsyncGenerator<string> {
  let total = 0;
  yield '{"data":[';
  for await (const batch of batches)
    yield batch.map((record) => (total++ > 0 ? ',\n' : '\n') + JSON.stringify(record)).join('');
  yield `\n],"exportedAt":"${exportedAt}","total":${total}}\n`;
}

async function* asCsv(batches: AsyncIterable<object[]>, columns: string[]): AsyncGenerator<string> {
  // Without `escape_formulas`, a name such as =HYPERLINK(…) would run in the administrator's spreadsheet.
  const options = {
    escape_formulas: true,
    record_delimiter: 'windows',
    quoted_match: /[\r\n;\t]/,
    cast: { boolean: String },
  } as const;
  yield stringify([columns], options);
  for await (const batch of batches) yield stringify(batch, { ...options, columns });
}

/** Reads a batch only as the client takes the one before. A failure breaks the connection, so a partial file never looks complete. */
export async function sendDownload<Item>(
  reply: FastifyReply,
  { name, format, exportedAt, fields, batches }: Download<Item>,
): Promise<void> {
  async function* records(): AsyncGenerator<object[]> {
    for await (const batch of batches)
      yield batch.map((item) => Object.fromEntries(fields.map((field) => [snakeCase(field), item[field]])));
  }
  const text = format === 'csv' ? asCsv(records(), fields.map(snakeCase)) : asJson(records(), exportedAt);
  await reply
    .type(format === 'csv' ? 'text/csv; charset=utf-8' : 'application/json; charset=utf-8')
    .header(
      'content-disposition',
      `attachment; filename="${name}-export-${exportedAt.replace(/[:.]/g, '-')}.${format}"`,
    )
    .send(Readable.from(text, { objectMode: false }));
}
