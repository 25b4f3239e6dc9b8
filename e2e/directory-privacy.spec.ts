import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { newAddress } from './support/accounts.js';
import { b2bTenant } from './support/companies.js';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';

const mellon = useMellon(withoutKafka);

it('exports and erases what directories hold of a person, also after one has renamed and deleted them', async () => {
  const { admin, app, addUser } = await b2bTenant(mellon);
  const ana = await addUser();
  const [past, present] = [
    await admin(routes.createDirectory, { name: 'Past' }),
    await admin(routes.createDirectory, { name: 'Present' }),
  ];
  async function send({ url, token }, method, path, body?) {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/scim+json' };
    const response = await fetch(url + path, { method, headers, body: body && JSON.stringify(body) });
    return response.status === 204 ? {} : response.json();
  }
  const emails = [{ value: ana.email }];
  const { id } = await send(past, 'POST', '/Users', { userName: 'ana.maiden', emails });
  await send(past, 'POST', '/Users', { userName: 'ana.maiden' });
  await send(past, 'PUT', `/Users/${id}`, { userName: 'ana.married', emails, title: 'Keeper of secrets' });
  await send(past, 'POST', '/Users', { userName: 'ana.married' });
  await send(past, 'DELETE', `/Users/${id}`);
  await send(present, 'POST', '/Users', { userName: 'ana.present', emails });
  await send(present, 'POST', '/Users', { userName: 'Ana.Present' });
  await send(present, 'GET', `/Users/${ana.email}`);
  const other = newAddress();
  await send(present, 'POST', '/Users', { userName: other, shoeSize: 44 });

  const { data } = await mellon.admin.call(routes.exportUser, { userId: ana.userId });
  expect(data.directories).toMatchObject([
    { directoryId: past.id, attributes: { title: 'Keeper of secrets' }, deleted: true },
    { directoryId: present.id, attributes: { userName: 'ana.present' }, active: true, deleted: false },
  ]);
  expect(data.directoryRequests).toMatchObject([
    { directoryId: present.id, status: 409, subject: 'Ana.Present' },
  ]);

  await app.backend(routes.deleteUser, { user: ana.userId, purge: true });
  const stored = (await everyTable(mellon)).toLowerCase();
  const personal = ['keeper of secrets', 'ana.maiden', 'ana.married', 'ana.present', ana.email];
  expect(personal.filter((text) => stored.includes(text))).toEqual([]);
  expect(stored).toContain(other);
});
