import { expect, it } from '@jest/globals';
import { createResolver } from './resolver.js';

const failing = (code) => () => Promise.reject(Object.assign(new Error(code), { code }));
const fromHostsFile = [{ address: '127.0.0.1', family: 4 }];
const resolveWith = (resolve4, resolve6) => createResolver({ resolve4, resolve6 }, async () => fromHostsFile);

it('takes whichever kinds of address DNS has', async () => {
  const resolve = resolveWith(failing('ENODATA'), async () => ['2001:db8::1']);
  expect(await resolve('hooks.example')).toEqual([{ address: '2001:db8::1', family: 6 }]);
});

it('asks the system for a local name, and for one that DNS denies', async () => {
  expect(await resolveWith(failing('ETIMEOUT'), failing('ETIMEOUT'))('localhost')).toEqual(fromHostsFile);
  expect(await resolveWith(failing('ENOTFOUND'), failing('ENOTFOUND'))('app.team')).toEqual(fromHostsFile);
});

it("keeps a name whose servers do not answer away from the system's few threads", async () => {
  await expect(resolveWith(failing('ETIMEOUT'), failing('ENODATA'))('slow.example')).rejects.toThrow(
    'ETIMEOUT',
  );
});
