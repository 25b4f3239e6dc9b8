import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { adminPermissions, operatorsOnly, routes, toHttpRequest, variantsOf } from '@mellon/contracts';
import { newAddress } from './support/accounts.js';
import { adminWith, unique } from './support/admin.js';
import { companyAnswers, companyCallers, personalRoutes } from './support/company-callers.js';
import { connectEnterprise, publishCompanyDomain, publishOwnDomain, useDns } from './support/enterprise.js';
import {
  addSecondFactor,
  furnishedTenant,
  inputFor,
  linkIdentity,
  publishSamlKey,
} from './support/furnished-tenant.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { Visitor } from './support/oidc.js';
import { startReceiver } from './support/receiver.js';

const unlimited = { MELLON_RATE_LIMIT_ADMIN: '1000000' };
let receiver, own, stranger;
afterAll(() => receiver[Symbol.asyncDispose]());
useDns();
const mellon = useMellon({ ...withoutKafka, ...unlimited });

async function send(variant, tenant, bearer) {
  const { path, body } = toHttpRequest(variant.route, {
    ...inputFor(variant.route, tenant),
    ...variant.fixed,
  });
  const headers = {
    'content-type': 'application/json',
    ...(bearer && { authorization: `Bearer ${bearer}` }),
  };
  const answer = await fetch(mellon.url + path, { method: variant.route.method, headers, body });
  return { status: answer.status, text: await answer.text(), sent: path + (body ?? '') };
}

const variants = Object.values(routes).flatMap((route) =>
  variantsOf(route).map(({ path, fixed }) => ({ line: `${route.method} ${path}`, route, fixed })),
);
const guarded = variants.filter(({ route }) => !route.access.includes('nobody'));
const ofAdmins = guarded.filter(({ route }) => route.access.includes('admin-token'));

const lacking = new Map();
beforeAll(async () => {
  receiver = await startReceiver();
  [own, stranger] = [await furnishedTenant(mellon, receiver), await furnishedTenant(mellon, receiver)];
  for (const permission of adminPermissions)
    lacking.set(
      permission,
      (await adminWith(mellon, { permissions: adminPermissions.filter((each) => each !== permission) }))
        .token,
    );
});

describe('the route table', () => {
  it('leaves open only the routes that are meant to be', () => {
    expect(
      Object.values(routes)
        .filter(({ access }) => access.includes('nobody'))
        .map(({ id }) => id)
        .sort(),
    ).toEqual([
      'checkOwnDomain',
      'describeAdminLogin',
      'describeCrossDeviceSession',
      'describeRootIssuer',
      'describeTicket',
      'finishOnboarding',
      'getAppleAssociation',
      'getAssetLinks',
      'getAuthBridgeStatus',
      'getEnrollmentBridgeStatus',
      'getJwks',
      'getOnboardingStatus',
      'getQrStatus',
      'getRelatedOrigins',
      'listRevocations',
      'startOnboarding',
      'startOnboardingPasskey',
    ]);
  });

  it('gives every admin route its permissions, and nothing but an admin token', () => {
    const admin = Object.values(routes).filter(
      ({ path, access }) => path.startsWith('/api/') || access.includes('admin-token'),
    );
    // That one tells somebody who has no token yet where to sign in.
    expect(admin.filter(({ access }) => access.join() !== 'admin-token').map(({ id }) => id)).toEqual([
      'describeAdminLogin',
    ]);
    expect(ofAdmins.filter(({ route }) => !route.permissions?.length).map(({ route }) => route.id)).toEqual([
      'whoAmI',
      'listAdminRoles',
    ]);
  });

  it('names each route by its own key, once', () => {
    expect(Object.entries(routes).filter(([key, { id }]) => key !== id)).toEqual([]);
    expect(new Set(variants.map(({ line }) => line)).size).toBe(variants.length);
  });
});

describe.each(guarded)('$line', (variant) => {
  const { route } = variant;

  it('refuses no credential, and each that is too weak', async () => {
    const wrongKinds = Object.entries(own.bearers).filter(([kind]) => !route.access.includes(kind));
    const unknown = [undefined, 'cli_unknown', 'msk_unknown', 'mat_unknown'];
    for (const bearer of [...unknown, ...wrongKinds.map(([, each]) => each)])
      expect((await send(variant, own, bearer)).status).toBe(401);
    for (const permission of route.permissions ?? [])
      expect(await send(variant, own, lacking.get(permission))).toMatchObject({
        status: 403,
        text: expect.stringContaining(permission),
      });
  });

  it("gives another tenant nothing of this one's", async () => {
    const theirs = Object.values(own.ids).flat();
    const kind = ['admin-token', 'secret-key', 'session-token', 'publishable-key'].find((each) =>
      route.access.includes(each),
    );
    const { status, text, sent } = await send(variant, own, stranger.bearers[kind]);

    if (route.permissions?.some((each) => operatorsOnly.includes(each))) expect(status).toBe(403);
    else if (![...theirs, own.sessionFor(route)].some((id) => sent.includes(id)))
      expect(theirs.filter((id) => text.includes(id))).toEqual([]);
    // Where a stranger must not learn whether something exists, the answer is the one for a wrong guess.
    // The audit trail outlasts its users, so for an id that it does not know it is empty.
    else if (status !== 404)
      expect(text).toMatch(
        /"(challenge_not_found|invalid_or_expired_code|invalid_session_token|not_a_member)"|"logs":\[\]/,
      );
    expect(status).toBeLessThan(500);
  });
});

it("none of that has changed anything of the tenant's", async () => {
  const actors = (
    await mellon.query('select distinct actor_id from identity.audit_entries where organization_id = $1', [
      own.ids.orgId,
    ])
  ).map(({ actor_id }) => actor_id);
  expect(
    actors.filter((id) => [stranger.ids.tokenId, stranger.ids.keyId, stranger.ids.userId].includes(id)),
  ).toEqual([]);
});

describe('a member of another company, an ordinary member and an administrator of the company', () => {
  async function scene() {
    const tenant = await furnishedTenant(mellon, receiver);
    return { tenant, callers: await companyCallers(mellon, tenant) };
  }
  let shared;
  beforeAll(async () => void (shared = await scene()));

  /** Whatever happens to the company, to its invitation, or to the member whom the requests name, is an event. */
  const historyOf = ({ ids }) =>
    mellon.query(
      `select stream_id, version, type from identity.events
       where user_id = $1 or stream_id = $2 or data ->> 'companyId' = $2::text or stream_id = $3 order by 1, 2`,
      [ids.userId, ids.companyId, ids.invitationId],
    );
  const shownOf = ({ ids }, { text, sent }, names) =>
    names.filter((name) => text.includes(ids[name]) && !sent.includes(ids[name]));
  const ofMember = ['userId', 'sessionId', 'passkeyId', 'invitationId'];
  const ofCompany = [...ofMember, 'companyId', 'companySlug'];

  it.each(guarded.filter(({ route: { id } }) => !(id in companyAnswers) && !personalRoutes.includes(id)))(
    'are all refused by $line',
    async (variant) => {
      const answers = Object.values(shared.callers).map(({ token }) => send(variant, shared.tenant, token));
      expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([401, 401, 401]);
    },
  );

  it.each(guarded.filter(({ route }) => personalRoutes.includes(route.id)))(
    "get nothing of a member's account from $line",
    async (variant) => {
      const { tenant, callers } = shared;
      const before = await historyOf(tenant);
      for (const { token } of Object.values(callers)) {
        const answer = await send(variant, tenant, token);
        expect(shownOf(tenant, answer, ofMember)).toEqual([]);
        expect(answer.status).toBeLessThan(500);
        if (ofMember.some((name) => answer.sent.includes(tenant.ids[name])))
          expect(answer.status).toBeGreaterThanOrEqual(400);
        // A caller whose session an earlier route had ended would prove nothing.
        expect((await tenant.app.validate(token)).valid).toBe(true);
      }
      expect(await historyOf(tenant)).toEqual(before);
    },
  );

  it.each(Object.entries(companyAnswers))('are answered by %s as %j', async (id, expected) => {
    const variant = variants.find(({ route }) => route.id === id);
    const isSpent = /^(switch|leave|remove|revoke)/.test(id);
    const { tenant, callers } = isSpent ? await scene() : shared;
    const statuses = {};
    for (const [name, { token }] of Object.entries(callers)) {
      const before = await historyOf(tenant);
      const answer = await send(variant, tenant, token);
      statuses[name] = answer.status;
      if (expected[name] >= 400) expect(await historyOf(tenant)).toEqual(before);
      if (name === 'outsider') expect(shownOf(tenant, answer, ofCompany)).toEqual([]);
      if (name === 'member') expect(shownOf(tenant, answer, ofMember)).toEqual([]);
    }
    expect(statuses).toEqual(expected);
  });

  it("reach the company's hosted pages and forms only as its administrator", async () => {
    const { tenant, callers } = await scene();
    const { orgId, companySlug, userId, invitationId: invitation } = tenant.ids;
    const { slug } = (await mellon.admin.call(routes.getOrganization, { orgId })).data;
    const list = `${mellon.url}/${slug}/account/companies`;
    const pages = { '': 'company', '/audit': 'company-trail', [`/members/${userId}`]: 'company-member' };
    const forms = ['invite', 'resend', 'revoke', `members/${userId}/save`, `members/${userId}/remove`];

    for (const [name, { passkey }] of Object.entries(callers)) {
      const isLetIn = name === 'administrator';
      const visitor = await (await new Visitor(mellon.url).open(list)).usePasskey(passkey);
      const csrf = visitor.find(/name="csrf" value="([^"]*)/);
      for (const [path, page] of Object.entries(pages))
        expect((await visitor.open(`${list}/${companySlug}${path}`)).page).toBe(isLetIn ? page : 'companies');
      for (const form of forms) {
        const before = (await historyOf(tenant)).length;
        await visitor.open(`${list}/${companySlug}/${form}`, { csrf, invitation, email: newAddress() });
        expect([name, form, visitor.page, (await historyOf(tenant)).length > before]).toEqual([
          name,
          form,
          isLetIn ? 'company' : 'companies',
          isLetIn,
        ]);
      }
    }
  });
});

const undoes = {
  activate: ['deactivate', 'suspend'],
  reactivate: ['deactivate'],
  unsuspend: ['suspend'],
  unlock: ['lock'],
  restore: ['archive'],
};

// After one of these, the tenant lacks something or is in another state, and the next route gets a new one.
const spoils = /^DELETE |suspend|archive|activate|restore|revoke|purge|lock|status|factor|recovery-codes/;
let unspoilt;

async function tenantFor({ route, line }) {
  if (route.method === 'GET') return own;
  const tenant = unspoilt ?? (await furnishedTenant(mellon, receiver));
  unspoilt = spoils.test(line) ? undefined : tenant;
  return tenant;
}

// Without this, a request that was wrong in itself would pass for one that is kept from strangers.
it.each(ofAdmins.filter(({ route }) => route.id !== 'revokeSigningKey'))(
  '$line works for its own tenant',
  async (variant) => {
    const tenant = await tenantFor(variant);
    const forOperators = variant.route.permissions.some((each) => operatorsOnly.includes(each));
    const bearer = forOperators ? mellon.adminToken : tenant.bearers['admin-token'];
    if (/UserFactor|RecoveryCodes/.test(variant.route.id) && tenant !== own)
      await addSecondFactor(mellon, tenant);
    if (variant.route === routes.unlinkUserIdentity) await linkIdentity(mellon, tenant);
    if (variant.route.path.includes('/saml/keys/')) await publishSamlKey(mellon, tenant);
    if (variant.route.path.includes('/:companyId/domains/')) {
      tenant.ids.domain = `${unique('domain')}.example`;
      await publishCompanyDomain(mellon, tenant.ids, tenant.ids.domain);
    } else if (variant.route.path.includes('/:connectionId/domains')) {
      const provider = { issuer: 'https://idp.example', clientId: 'id', clientSecret: 'secret' };
      const [domain, slug] = [`${unique('domain')}.example`, unique('idp')];
      Object.assign(
        tenant.ids,
        { domain },
        await connectEnterprise(mellon, tenant.ids, provider, domain, { slug }),
      );
    }
    if (/^(verify|activate|deactivate|remove)OwnDomain$/.test(variant.route.id)) {
      const { orgId } = tenant.ids;
      if ((await mellon.admin.call(routes.getOwnDomain, { orgId })).data)
        await mellon.admin.call(routes.removeOwnDomain, { orgId });
      await publishOwnDomain(mellon, orgId, `${unique('login')}.example`);
      await mellon.admin.call(routes.verifyOwnDomain, { orgId });
    }
    const undone = undoes[variant.line.split('/').at(-1)];
    if (undone && variant.route !== routes.activateSamlKey)
      await send(
        variants.find(({ line }) => undone.some((action) => line === variant.line.replace(/\w+$/, action))),
        tenant,
        bearer,
      );
    const { status, text } = await send(variant, tenant, bearer);

    expect([status, status < 300 || text]).toEqual([variant.route.status ?? 200, true]);
    if (text && !variant.route.downloads) variant.route.output.parse(JSON.parse(text));
  },
);
