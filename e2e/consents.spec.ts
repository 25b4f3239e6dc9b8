import { beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { useMellon, withoutKafka } from './support/in-process.js';
import { errorOf, oidcTenant, Visitor } from './support/oidc.js';

const mellon = useMellon(withoutKafka);
let acme, ledger, wiki;
beforeAll(async () => {
  acme = await oidcTenant(mellon);
  const asking = { skipConsent: false, grantTypes: ['authorization_code', 'refresh_token'] };
  ledger = await acme.addClient({ ...asking, clientName: 'Ledger <b>' });
  wiki = await acme.addClient(asking);
});

const offline = { scope: 'openid email offline_access', prompt: 'consent' };
const allow = async (client, { passkey }, parameters = offline) =>
  (await (await (await client.visit(parameters)).usePasskey(passkey)).submit('consent')).tokens();
const as = ({ session_token }, route, input = {}) => callRoute(mellon.url, route, input, session_token);
const audited = async ({ userId }) =>
  (await acme.app.backend(routes.listAuditLogs, { user: userId, event: 'consent.' })).logs.toReversed();

it("withdrawing ends that client's tokens for that user and no others, and it asks again", async () => {
  const [ana, ben] = [await acme.addPasskeyHolder(), await acme.addPasskeyHolder()];
  const [first, second] = [await allow(ledger, ana), await allow(ledger, ana)];
  const [atWiki, bens] = [await allow(wiki, ana), await allow(ledger, ben)];
  const scopes = ['email', 'offline_access', 'openid'];
  expect((await as(ana, routes.listOwnConsents)).consents).toMatchObject([
    { client_id: wiki.clientId, scopes },
    { client_id: ledger.clientId, client_name: 'Ledger <b>', scopes },
  ]);

  const withdraw = () => as(ana, routes.withdrawOwnConsent, { client_id: ledger.clientId });
  await withdraw();
  await expect(withdraw()).rejects.toMatchObject({ code: 'not_found' });
  const refreshes = [
    ledger.refresh(first),
    ledger.refresh(second),
    wiki.refresh(atWiki),
    ledger.refresh(bens),
  ];
  expect(await Promise.all(refreshes.map(errorOf))).toEqual(['invalid_grant', 'invalid_grant', 'ok', 'ok']);
  expect((await as(ana, routes.listOwnConsents)).consents).toMatchObject([{ client_id: wiki.clientId }]);
  expect((await (await ledger.visit({ scope: 'openid' })).usePasskey(ana.passkey)).page).toBe('consent');

  // Agreeing to the same scopes again was nothing new.
  expect(await audited(ana)).toMatchObject([
    { event_type: 'consent.given', metadata: { client_id: ledger.clientId } },
    { event_type: 'consent.given', metadata: { client_id: wiki.clientId } },
    {
      event_type: 'consent.withdrawn',
      actor_id: ana.userId,
      metadata: { client_id: ledger.clientId, scopes },
    },
  ]);
});

it('the account page lists them and withdraws one, also by a double click, and stays signed in', async () => {
  const ana = await acme.addPasskeyHolder();
  const visitor = await (await ledger.visit(offline)).usePasskey(ana.passkey);
  const tokens = await (await visitor.submit('consent')).tokens();
  await visitor.open(`${acme.issuer}/account`);
  expect(visitor.html).toMatch(/Ledger &lt;b&gt;.*Keep access while you are away/s);

  for (const each of await visitor.submitTwice('withdraw-consent', { client: ledger.clientId }))
    expect([each.page, each.status, each.problem, each.html.includes('Ledger')]).toEqual([
      'account',
      200,
      '',
      false,
    ]);
  expect(await errorOf(ledger.refresh(tokens))).toBe('invalid_grant');
  expect((await audited(ana)).map(({ event_type }) => event_type)).toEqual([
    'consent.given',
    'consent.withdrawn',
  ]);
});

it('a code that was issued before the withdrawal gives no tokens after it', async () => {
  const ana = await acme.addPasskeyHolder();
  const visitor = await (
    await (await ledger.visit({}, new Visitor(mellon.url))).usePasskey(ana.passkey)
  ).submit('consent');
  await as(ana, routes.withdrawOwnConsent, { client_id: ledger.clientId });
  expect(await errorOf(visitor.tokens())).toBe('invalid_grant');
});
