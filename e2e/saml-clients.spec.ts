import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { refusal } from './support/admin.js';
import { auditOf } from './support/audit.js';
import { b2bTenant } from './support/companies.js';
import { deny, startHookService } from './support/hooks.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant, Visitor } from './support/oidc.js';
import { acsUrl, addSamlClient, formOf, responseOf, statusOf } from './support/service-provider.js';

const mellon = useMellon(withoutKafka);
let acme, ana;
const add = (saml?, wishes?) => addSamlClient(mellon, acme, saml, wishes);
const signIn = async (client, { passkey } = ana) => (await client.visit()).usePasskey(passkey);
const nameAt = async (client, person) => (await client.profileOf(await signIn(client, person))).nameID;

beforeAll(async () => {
  acme = await oidcTenant(mellon);
  ana = await acme.addPasskeyHolder();
});

describe('a sign-in', () => {
  it('answers the request at its ACS URL, with its RelayState, and is in the audit trail', async () => {
    const [client, person] = [await add(), await acme.addPasskeyHolder()];
    const [library, relayState] = [client.library({ validateInResponseTo: 'always' }), '/a?b="c"&d=ñ'];
    const visitor = await new Visitor(mellon.url).open(
      await library.getAuthorizeUrlAsync(relayState, undefined, {}),
    );
    await visitor.usePasskey(person.passkey);

    expect(formOf(visitor)).toMatchObject({ action: acsUrl, RelayState: relayState });
    const { profile } = await library.validatePostResponseAsync(formOf(visitor));
    expect(profile.nameIDFormat).toMatch(/:persistent$/);
    expect(responseOf(visitor)).not.toContain('AttributeStatement');
    expect(await auditOf(mellon, person.userId, 'auth.authenticated')).toContainEqual(
      expect.objectContaining({ client_id: client.clientId, session_id: profile.sessionIndex }),
    );
  });

  it('is answered once, and only to the browser that began it', async () => {
    const visitor = await (await add()).visit();
    const resume = visitor.find(/data-next="([^"]*)/);
    expect((await visitor.copy().open(resume)).page).toBe('login');
    await visitor.usePasskey.call(Object.assign(visitor.copy(), { open: () => undefined }), ana.passkey);

    expect((await new Visitor(mellon.url).open(resume)).status).toBe(400);
    expect(statusOf(await visitor.open(resume))).toBe('Success');
    expect((await visitor.open(resume)).text).toContain('This sign-in is over');
  });

  it('starts at the link, unless that is switched off', async () => {
    const client = await add({ relayState: 'home' });
    const visitor = await (await client.start(undefined, '?RelayState=elsewhere')).usePasskey(ana.passkey);
    expect(formOf(visitor).RelayState).toBe('home');
    expect(responseOf(visitor)).not.toContain('InResponseTo');
    await client.update({ saml: { idpInitiated: false } });
    expect((await client.start(visitor)).status).toBe(404);
  });

  it.each([
    ['both', true, true],
    ['assertion', false, true],
    ['response', true, false],
  ])('signs %s', async (sign, wantAuthnResponseSigned, wantAssertionsSigned) => {
    const client = await add({ sign });
    const visitor = await signIn(client);
    expect(await client.profileOf(visitor, { wantAuthnResponseSigned, wantAssertionsSigned })).toHaveProperty(
      'nameID',
    );
    expect(responseOf(visitor).match(/<ds:Signature /g)).toHaveLength(sign === 'both' ? 2 : 1);
  });

  it("asks for the organization's second factor", async () => {
    const strict = await oidcTenant(mellon, { organization: { twoFactorPolicy: 'required_email' } });
    const [client, person] = [await addSamlClient(mellon, strict), await strict.addPerson()];
    expect((await (await client.visit()).usePassword(person)).page).toBe('two-factor-verify');
  });

  it('turns away somebody without access, and tells the client when they go back', async () => {
    const [client, person] = [await add({}, { access: 'assigned' }), await acme.addPasskeyHolder()];
    const signedIn = await signIn(await add(), person);
    expect(statusOf(await client.visit({ passive: true }, signedIn))).toBe('RequestDenied');
    expect((await client.visit({}, signedIn)).page).toBe('no-access');
    expect(statusOf(await signedIn.submit('cancel'))).toBe('RequestDenied');
    expect(responseOf(signedIn)).not.toContain('<saml:Assertion');
    expect((await (await client.visit()).usePassword(await acme.addPerson())).page).toBe('no-access');
  });

  it('sends nothing to an ACS URL that was taken away meanwhile', async () => {
    const client = await add();
    const visitor = await client.visit();
    await client.update({ saml: { acsEndpoints: [{ url: 'https://sp.example/new' }] } });
    expect((await visitor.usePasskey(ana.passkey)).page).toBe('message');
  });

  it('lets a member of two companies choose, or the link name one', async () => {
    const b2b = await b2bTenant(mellon, { settings: { companyRequired: true } });
    const client = await addSamlClient(
      mellon,
      b2b,
      { attributes: [{ name: 'team', from: 'company' }] },
      { access: 'everyone' },
    );
    const member = await b2b.addUser();
    for (const slug of ['north', 'south']) await (await b2b.addCompany(slug)).put(member);
    await b2b.addCompany('west');

    const visitor = await (await signIn(client, member)).submit('company', { company: 'south' });
    expect((await client.profileOf(visitor)).team).toBe('south');
    expect((await client.profileOf(await client.start(visitor, '?company=north'))).team).toBe('north');
    expect((await client.start(visitor, '?company=west')).page).toBe('no-access');
  });
});

describe('single sign-on', () => {
  it('goes from SAML to OIDC and back, and ends with the sign-out', async () => {
    const [wiki, chat, shop] = [await add(), await add(), await acme.addClient()];
    const visitor = await signIn(wiki);
    expect((await (await shop.visit({ prompt: 'none' }, visitor)).tokens()).claims().sub).toBe(ana.userId);
    const { sessionIndex } = await chat.profileOf(await chat.visit({ passive: true }, visitor));

    await (await visitor.open(`${acme.issuer}/session/end`)).submit('confirm', { logout: 'yes' });
    expect(statusOf(await wiki.visit({ passive: true }, visitor))).toBe('NoPassive');
    expect(
      await mellon.query('select from identity.sessions where id = $1 and ended_at is not null', [
        sessionIndex,
      ]),
    ).toHaveLength(1);
  });

  it('takes a login that was made for OIDC, unless ForceAuthn asks for a new one', async () => {
    const [wiki, shop] = [await add(), await acme.addClient()];
    const visitor = await (await shop.visit()).usePasskey(ana.passkey);
    expect(statusOf(await wiki.visit({}, visitor))).toBe('Success');
    expect(statusOf(await wiki.visit({ forceAuthn: true, passive: true }, visitor))).toBe('NoPassive');
    expect((await wiki.visit({ forceAuthn: true }, visitor)).page).toBe('login');
    const planted = Object.assign(new Visitor(mellon.url), { cookies: new Map(visitor.cookies) });
    expect(statusOf(await visitor.usePasskey(ana.passkey))).toBe('Success');
    expect(statusOf(await wiki.visit({ passive: true }, planted))).toBe('NoPassive');
  });

  it("signs the earlier user out at another's login", async () => {
    const [wiki, shop, bo] = [await add(), await acme.addClient(), await acme.addPasskeyHolder()];
    const visitor = await (await shop.visit()).usePasskey(ana.passkey);
    const tokens = await visitor.tokens();
    await (await wiki.visit({ forceAuthn: true }, visitor)).usePasskey(bo.passkey);
    await expect(shop.refresh(tokens)).rejects.toMatchObject({ error: 'invalid_grant' });
    expect((await (await shop.visit({}, visitor)).tokens()).claims().sub).toBe(bo.userId);
  });

  it('ends when the user is suspended', async () => {
    const [wiki, bo] = [await add(), await acme.addPasskeyHolder()];
    const visitor = await signIn(wiki, bo);
    await mellon.admin.call(routes.changeUserStatus, {
      orgId: bo.orgId,
      userId: bo.userId,
      action: 'suspend',
    });
    expect((await wiki.start(visitor)).page).toBe('login');
  });
});

describe('hooks', () => {
  it('asks sign_in and token at each assertion, and sends only the claims that are mapped', async () => {
    await using service = await startHookService(mellon);
    const tenant = await oidcTenant(mellon);
    const client = await addSamlClient(mellon, tenant, { attributes: [{ name: 'Plan', from: 'hook.plan' }] });
    const person = await tenant.addPasskeyHolder();
    const entry = await service.add(tenant.app, 'sign_in');
    const token = await service.add(tenant.app, 'token', { claims: { plan: ['a\r\nb', 2], other: 'x' } });

    const visitor = await signIn(client, person);
    expect((await client.profileOf(visitor)).attributes).toEqual({ Plan: ['a\nb', '2'] });
    await client.start(visitor);
    expect(entry.asked().map(({ client: { id } }) => id)).toEqual([client.clientId, client.clientId]);
    const asked = { grant_type: 'saml', kinds: ['assertion'], audience: [client.saml.entityId], scopes: [] };
    expect(token.asked().map((each) => each.token)).toEqual([asked, asked]);

    token.answer([500, '']);
    expect((await client.start(visitor)).status).toBe(503);
    token.answer(deny('No seat is free.'));
    expect((await visitor.follow('Try again')).text).toContain('No seat is free.');
    token.answer(async () => {
      await mellon.admin.call(routes.changeUserStatus, {
        orgId: tenant.orgId,
        userId: person.userId,
        action: 'suspend',
      });
      return {};
    });
    entry.answer(deny('Not today.'));
    expect((await client.start(visitor)).text).toContain('Not today.');
    entry.answer({});
    expect((await client.start(visitor)).page).toBe('login');
  });
});

describe('the subject', () => {
  it('has a persistent NameID for each client, which is exported and erased with them', async () => {
    const [wiki, chat, bo] = [await add(), await add(), await acme.addPasskeyHolder()];
    const names = [await nameAt(wiki, bo), await nameAt(chat, bo), await nameAt(wiki, ana)];
    expect(new Set(names).size).toBe(3);
    expect(await nameAt(wiki, bo)).toBe(names[0]);

    const { samlNameIds } = (await mellon.admin.call(routes.exportUser, { userId: bo.userId })).data;
    expect(samlNameIds.map(({ nameId }) => nameId).sort()).toEqual(names.slice(0, 2).sort());
    await mellon.admin.call(routes.purgeUser, { userId: bo.userId, confirmPurge: true });
    expect(await mellon.query('select from identity.saml_name_ids where user_id = $1', [bo.userId])).toEqual(
      [],
    );
  });

  it('has a new transient NameID each time', async () => {
    const client = await add({ nameIdFormat: 'transient' });
    expect(await nameAt(client, ana)).not.toBe(await nameAt(client, ana));
  });

  it('is never given an unverified address, as NameID or as attribute', async () => {
    const attributes = [{ name: 'mail', from: 'email' }];
    const [byAddress, opaque] = [await add({ nameIdFormat: 'emailAddress' }), await add({ attributes })];
    const [verified, unverified] = [await acme.addPerson(), await acme.addPerson({ emailVerified: false })];
    expect((await byAddress.profileOf(await (await byAddress.visit()).usePassword(verified))).nameID).toBe(
      verified.email,
    );

    const holder = await acme.addPasskeyHolder();
    await acme.app.backend(routes.updateUser, {
      user: holder.userId,
      email: `x${unverified.email}`,
      email_verified: false,
    });
    const visitor = await signIn(byAddress, holder);
    expect(visitor.text).toContain('Your account lacks a detail');
    expect((await opaque.profileOf(await opaque.start(visitor))).attributes).toBeUndefined();
  });

  it('is not given such an id in an attribute either, nor a phone number that is unverified', async () => {
    const attributes = ['external_user_id', 'phone_number'].map((from) => ({ name: from, from }));
    const client = await add({ nameIdFormat: 'persistent', attributes }, { access: 'everyone' });
    const { passkey, user } = await acme.app.signUp();
    const update = (changes) =>
      mellon.admin.call(routes.updateOrganizationUser, {
        orgId: acme.orgId,
        userId: user.user_id,
        ...changes,
      });
    const asserted = async () => (await client.profileOf(await signIn(client, { passkey }))).attributes;
    await update({ phoneNumber: '+34600000000' });
    expect(await asserted()).toBeUndefined();
    await update({ vouched: true, phoneNumberVerified: true });
    expect(await asserted()).toEqual({
      external_user_id: user.external_user_id,
      phone_number: '+34600000000',
    });
  });

  it('is not named by an external id that they chose, until somebody vouches for them', async () => {
    const client = await add({ nameIdFrom: 'external_user_id' }, { access: 'everyone' });
    const { passkey, user } = await acme.app.signUp();
    expect((await signIn(client, { passkey })).status).toBe(403);
    await acme.app.backend(routes.updateUser, { user: user.user_id, vouched: true });
    expect(await nameAt(client, { passkey })).toBe(user.external_user_id);
  });

  it('has fixed values, a value for each role, and text that stays text', async () => {
    const role = 'https://aws.amazon.com/SAML/Attributes/Role';
    const client = await add({
      attributes: [
        { name: role, from: 'roles', template: 'arn:role/{value},arn:provider' },
        { name: 'Duration', values: ['3600'] },
        { name: 'first', from: 'given_name' },
        { name: 'last', from: 'family_name' },
      ],
    });
    const givenName = '</saml:AttributeValue><!-- &amp; $& ñ😀';
    const person = await acme.addPerson({ givenName });
    for (const name of ['dev', 'ops']) {
      const { id } = (await mellon.admin.call(routes.createRole, { appId: acme.app.id, name })).data;
      await mellon.admin.call(routes.assignRoles, { userId: person.userId, roleIds: [id] });
    }
    expect((await client.profileOf(await (await client.visit()).usePassword(person))).attributes).toEqual({
      [role]: ['arn:role/dev,arn:provider', 'arn:role/ops,arn:provider'],
      Duration: '3600',
      first: givenName,
    });
  });
});

describe('the two protocols', () => {
  it('do not know each other’s clients', async () => {
    const [vendor, shop] = [await add(), await acme.addClient()];
    for (const path of ['token', 'device/auth', 'request', 'token/introspection']) {
      const body = new URLSearchParams({
        client_id: vendor.clientId,
        grant_type: 'authorization_code',
        code: 'x',
        token: 'x',
      });
      const answer = await fetch(`${acme.issuer}/${path}`, { method: 'POST', body });
      expect([path, (await answer.json()).error]).toEqual([path, 'invalid_client']);
    }
    const auth = await new Visitor(mellon.url).open(
      `${acme.issuer}/auth?client_id=${vendor.clientId}&response_type=code`,
    );
    expect(auth.text).toContain('invalid_client');
    for (const id of [shop.clientId, 'mellon-account'])
      expect((await new Visitor(mellon.url).open(`${acme.issuer}/saml/start/${id}`)).status).toBe(404);
  });

  it('keep their settings apart', async () => {
    const [vendor, shop] = [await add(), await acme.addClient()];
    await expect(vendor.update({ redirectUris: [acsUrl] })).rejects.toMatchObject(
      refusal('validation_error', /only for an OIDC client/),
    );
    await expect(
      mellon.admin.call(routes.updateClient, { id: shop.id, saml: vendor.saml }),
    ).rejects.toMatchObject(refusal('validation_error', /only for a SAML client/));
  });
});
