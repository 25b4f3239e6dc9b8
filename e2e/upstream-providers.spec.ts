import { beforeAll, describe, expect, it } from '@jest/globals';
import { connect, failed } from './support/connection-tests.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { entraTenants, useNamedUpstreams } from './support/named-upstreams.js';
import { signingKeys, startUpstream } from './support/upstream.js';

const mellon = useMellon(withoutKafka);
const doubles = useNamedUpstreams();

const connectTo = async (double, settings = {}) =>
  connect(mellon, (await mellon.admin.createTenant()).organizationId, double, settings);
const lastAsked = ({ requests }) => requests.findLast(({ path }) => path.endsWith('/authorize')).parameters;

function useConnection(type) {
  const connection = {};
  beforeAll(async () => void Object.assign(connection, await connectTo(doubles[type])));
  return connection;
}

describe('Google', () => {
  const google = useConnection('google');

  it.each([
    [{ email: 'ada@gmail.com', email_verified: true }, true],
    [{ email: 'ada@acme.example', email_verified: true, hd: 'acme.example' }, true],
    [{ email: 'ada@acme.example', email_verified: true }, false],
    [{ email: 'ada@gmail.com.example', email_verified: true }, false],
    [{ email: 'ada@gmail.com', email_verified: false }, false],
  ])('trusts the address in %j: %s', async (claims, isEmailTrusted) => {
    const { identity } = await google.testAs({ sub: '1', ...claims });
    expect(identity).toMatchObject({ subject: '1', email: claims.email, isEmailTrusted });
  });

  it('takes the legacy issuer, with every other check, and sends the code once', async () => {
    const legacy = { sub: '1', iss: 'accounts.google.com' };
    const [, { privateKey: key }] = await signingKeys();
    expect((await google.testAs(legacy)).identity.subject).toBe('1');
    for (const [faults, detail] of [
      [{ key }, /signature/],
      [{ idToken: { aud: 'other' } }, /"aud"/],
      [{ idToken: { nonce: 'other' } }, /"nonce"/],
      [{ idToken: { iss: 'accounts.google.example' } }, /"iss"/],
    ])
      expect(await google.testAs(legacy, faults)).toMatchObject(failed('id_token', 'refused', detail));
  });

  it('admits hostedDomains by the claim, and not by the address', async () => {
    const workspace = await connectTo(doubles.google, { hostedDomains: ['acme.example'] });
    const ada = { sub: '1', email: 'ada@acme.example', email_verified: true };
    expect((await workspace.testAs({ ...ada, hd: 'acme.example' })).status).toBe('passed');
    expect(lastAsked(doubles.google).hd).toBe('acme.example');
    expect(await workspace.testAs(ada)).toMatchObject(failed('rules', 'not_admitted', /no Workspace/));
    expect(await workspace.testAs({ ...ada, hd: 'other.example' })).toMatchObject(
      failed('rules', 'not_admitted', /other.example/),
    );
  });
});

describe('GitHub', () => {
  const github = useConnection('github');

  it('knows a user by the numeric id, and asks with PKCE and no nonce', async () => {
    const { identity } = await github.testAs({ id: 583231, login: 'ada', name: 'Ada Lovelace', blog: '' });
    expect(identity).toMatchObject({ subject: '583231', isEmailTrusted: false });
    expect(identity.profile).toEqual({ givenName: 'Ada Lovelace', preferredUsername: 'ada' });
    expect(lastAsked(doubles.github)).toMatchObject({
      scope: 'read:user user:email',
      code_challenge_method: 'S256',
    });
    expect(lastAsked(doubles.github)).not.toHaveProperty('nonce');
  });

  const [primary, second] = [
    { email: 'first@example.com', primary: true },
    { email: 'second@example.com', verified: true },
  ];
  it.each([
    ['the verified primary address', [second, { ...primary, verified: true }], primary.email, true],
    ['another verified address', [primary, second], second.email, true],
    [
      'an unverified address as untrusted',
      [primary, { email: '1+ada@users.noreply.github.com', verified: true }],
      primary.email,
      false,
    ],
    ["the profile's address as untrusted", [], 'public@example.com', false],
  ])('gives %s', async (_, emails, email, isEmailTrusted) => {
    const { identity } = await github.testAs({ id: 1, email: 'public@example.com', emails });
    expect(identity).toMatchObject({ email, isEmailTrusted });
  });

  it('reports an error that comes with HTTP 200', async () => {
    expect(await github.testAs({ id: 1 }, { answer: { code: 'made-up' } })).toMatchObject(
      failed('token', 'refused', /bad_verification_code/),
    );
  });

  it("takes an answer with GitHub's issuer or none, and no other", async () => {
    expect((await github.testAs({ id: 1 }, { answer: { iss: undefined } })).status).toBe('passed');
    expect(await github.testAs({ id: 1 }, { answer: { iss: 'https://github.com' } })).toMatchObject(
      failed('authorization', 'refused', /"iss"/),
    );
  });
});

describe('Apple', () => {
  const apple = useConnection('apple');

  it('posts its answer, whose unsigned field gives the name and never the address', async () => {
    const user = JSON.stringify({
      name: { firstName: 'Ada', lastName: 'Löwe' },
      email: 'victim@example.com',
    });
    const claims = {
      sub: '001.a',
      email: 'x@privaterelay.appleid.com',
      email_verified: 'true',
      is_private_email: 'true',
    };
    expect((await apple.testAs(claims, { answer: { user } })).identity).toMatchObject({
      subject: '001.a',
      email: claims.email,
      isEmailTrusted: true,
      profile: { givenName: 'Ada', familyName: 'Löwe' },
      claims: { is_private_email: true },
    });
    expect((await apple.testAs({ sub: '001.a' }, { answer: { user } })).identity.email).toBeUndefined();
  });

  it.each([
    [true, true],
    ['false', false],
    [undefined, false],
  ])('reads email_verified %j as %s', async (email_verified, isEmailTrusted) => {
    const { identity } = await apple.testAs(
      { sub: '001.a', email: 'ada@example.com', email_verified },
      { answer: { user: '{' } },
    );
    expect([identity.isEmailTrusted, identity.profile]).toEqual([isEmailTrusted, {}]);
  });

  it('has its own word for a user who cancels', async () => {
    doubles.apple.deny('user_cancelled_authorize');
    expect(await apple.test()).toMatchObject(failed('authorization', 'cancelled', /user_cancelled/));
  });

  it('refuses a secret that names another key', async () => {
    const mistyped = await connectTo(doubles.apple, { keyId: 'OTHER' });
    expect(await mistyped.testAs({ sub: '001.a' })).toMatchObject(
      failed('token', 'refused', /invalid_client/),
    );
  });
});

describe('Microsoft', () => {
  const microsoft = useConnection('microsoft');
  const { acme, other, personal } = entraTenants;
  const oid = '33333333-3333-4333-8333-333333333333';
  const ada = { sub: 'pairwise', tid: acme, oid, email: 'ada@acme.example' };

  it('knows a user by tenant and object id, and trusts an address only with xms_edov', async () => {
    expect((await microsoft.testAs({ ...ada, email_verified: true })).identity).toMatchObject({
      subject: `${acme}:${oid}`,
      isEmailTrusted: false,
    });
    expect((await microsoft.testAs({ ...ada, tid: personal, xms_edov: true })).identity).toMatchObject({
      subject: `${personal}:${oid}`,
      isEmailTrusted: true,
    });
    expect(
      (await microsoft.testAs({ ...ada, email: undefined, xms_edov: true })).identity.isEmailTrusted,
    ).toBe(false);
  });

  it('refuses a token whose issuer is not its tenant, or that has no object id', async () => {
    const iss = `https://login.microsoftonline.com/${other}/v2.0`;
    expect(await microsoft.testAs({ ...ada, iss })).toMatchObject(failed('id_token', 'refused', /"iss"/));
    expect(await microsoft.testAs({ ...ada, oid: undefined })).toMatchObject(
      failed('rules', 'refused', /"oid"/),
    );
  });

  it('admits only tenantIds', async () => {
    const two = await connectTo(doubles.microsoft, { tenantIds: [acme, other] });
    expect((await two.testAs(ada)).status).toBe('passed');
    expect(await two.testAs({ ...ada, tid: personal })).toMatchObject(
      failed('rules', 'not_admitted', personal),
    );
  });

  it("uses a single tenant's own issuer", async () => {
    const one = await connectTo(doubles.microsoft, { tenantIds: [acme] });
    expect((await one.testAs(ada)).status).toBe('passed');
    expect(await one.testAs({ ...ada, tid: other })).toMatchObject(failed('id_token', 'refused', /"iss"/));
  });

  it('keeps the sign that groups were left out, so that unknown does not read as none', async () => {
    const { identity } = await microsoft.testAs({ ...ada, _claim_names: { groups: 'src1' } });
    expect(identity.claims._claim_names).toEqual({ groups: 'src1' });
  });
});

describe('a plain OAuth 2 provider', () => {
  const described = ({ origin }, settings = {}) => ({
    ...{ type: 'oauth2', issuer: undefined, authorizationUrl: `${origin}/authorize` },
    ...{ tokenUrl: `${origin}/token`, userinfoUrl: `${origin}/userinfo`, ...settings },
  });

  it('is asked for no scope of its own, and its userinfo gives sub or else id', async () => {
    await using double = await startUpstream();
    const plain = await connectTo(double, described(double));
    const claims = { id: 7, email: 'ada@example.com', email_verified: true };
    expect((await plain.testAs(claims, { tokens: { token_type: undefined } })).identity).toMatchObject({
      subject: '7',
      email: claims.email,
      isEmailTrusted: false,
    });
    expect(lastAsked(double)).not.toHaveProperty('scope');
    expect((await plain.testAs({ ...claims, sub: 'ada' })).identity.subject).toBe('ada');
    for (const id of [undefined, '', {}, 2 ** 53])
      expect(await plain.testAs({ id })).toMatchObject(failed('rules', 'refused', /no id/));
  });

  it('with a subjectClaim uses that field and no other', async () => {
    await using double = await startUpstream();
    const plain = await connectTo(double, described(double, { subjectClaim: 'account_id' }));
    expect((await plain.testAs({ sub: 'ada', account_id: 'a1' })).identity.subject).toBe('a1');
    expect(await plain.testAs({ sub: 'ada' })).toMatchObject(failed('rules', 'refused', /no id/));
  });
});
