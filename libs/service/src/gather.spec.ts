import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it } from '@jest/globals';
import { gather } from './gather.js';

it('hands over what one turn asks for together, in order, and in batches of a bounded size', async () => {
  const batches = [];
  const add = gather((items) => batches.push(items), 2);
  [1, 2, 3].forEach((each) => add(each));
  expect(batches).toEqual([]);
  await nextTurn();
  add(4);
  await nextTurn();
  expect(batches).toEqual([[1, 2], [3], [4]]);
});

it('hands over at once when it is flushed, and not again', async () => {
  const batches = [];
  const add = gather((items) => batches.push(items));
  add(1);
  add.flush();
  expect(batches).toEqual([[1]]);
  await nextTurn();
  expect(batches).toEqual([[1]]);
});
