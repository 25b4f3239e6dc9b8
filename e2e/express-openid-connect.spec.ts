import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant, Visitor } from './support/oidc.js';
import { startShop } from './support/shop.js';

const mellon = useMellon(withoutKafka);

it('express-openid-connect signs a user in, and out again when Mellon ends the session', async () => {
  const tenant = await oidcTenant(mellon);
  const { userId, passkey } = await tenant.addPasskeyHolder();
  await using shop = await startShop(tenant);
  const [atShop, atMellon] = [new Visitor(shop.baseURL), new Visitor(mellon.url)];
  const signIn = async () => {
    await atMellon.open((await atShop.open('/')).url);
    expect(atMellon.page).toBe('login');
    await atMellon.usePasskey(passkey);
    return JSON.parse((await atShop.open(atMellon.url)).html);
  };

  const { sub, sid } = await signIn();
  expect(sub).toBe(userId);
  expect(JSON.parse((await atShop.open('/')).html).sid).toBe(sid);

  await mellon.admin.call(routes.endSession, { sessionId: sid });
  const [delivery] = await eventually('an attempt at the logout', async () => {
    const { data } = await mellon.admin.call(routes.listLogouts, { id: shop.client.id });
    return data[0]?.attempts.length > 0 && data;
  });
  expect(delivery).toMatchObject({
    sessionId: sid,
    status: 'delivered',
    attempts: [{ outcome: 'HTTP 204' }],
  });
  expect((await signIn()).sid).not.toBe(sid);
});
