import { expect, it } from '@jest/globals';
import { compress } from 'snappy';
import { addKafkaCodecs } from './kafka-codecs.js';

it("reads Snappy without Java's framing, as other producers write it", async () => {
  const codecs = {};
  addKafkaCodecs(codecs);
  expect(String(await codecs[2]().decompress(await compress('välue')))).toBe('välue');
});

it("keeps a codec of the program's own", () => {
  const own = () => ({});
  const codecs = { 3: own };
  addKafkaCodecs(codecs);
  expect([Object.keys(codecs), codecs[3]]).toEqual([['2', '3', '4'], own]);
});
