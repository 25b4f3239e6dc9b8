import { afterAll, beforeAll, jest } from '@jest/globals';
import { OutgoingRequests } from '@mellon/service';
import { exportPKCS8, generateKeyPair, jwtVerify } from 'jose';
import { json, startUpstream } from './upstream.js';

// Each double answers for its provider's real addresses, with the ways in which that provider differs from the standard.

const standingInFor = (hosts, double, more) => ({
  ...double,
  ...more,
  localUrl(url) {
    const { host, pathname, search } = new URL(url);
    return hosts.includes(host) ? double.origin + pathname + search : undefined;
  },
});

async function startGoogle() {
  const double = await startUpstream(() => ({
    issuer: 'https://accounts.google.com',
    metadata: {
      authorization_endpoint: 'https://accounts.google.com/authorize',
      token_endpoint: 'https://oauth2.googleapis.com/token',
      jwks_uri: 'https://www.googleapis.com/jwks',
    },
  }));
  const hosts = ['accounts.google.com', 'oauth2.googleapis.com', 'www.googleapis.com'];
  return standingInFor(hosts, double, { connection: { type: 'google' } });
}

async function startGitHub() {
  const double = await startUpstream(({ authorize, token, userinfo }) => {
    const api = (pick) => (request) => {
      if (!request.headers['user-agent']) return json({ message: 'A User-Agent is required.' }, 403);
      const answer = userinfo(request);
      return answer.status === 200 ? json(pick(JSON.parse(answer.body))) : answer;
    };
    return {
      issuer: 'https://github.com/login/oauth',
      routes: {
        '/login/oauth/authorize': authorize,
        async '/login/oauth/access_token'(request) {
          const { access_token, error } = JSON.parse((await token(request)).body);
          const fields = error
            ? { error: error === 'invalid_grant' ? 'bad_verification_code' : 'incorrect_client_credentials' }
            : { access_token, token_type: 'bearer', scope: 'read:user,user:email' };
          return request.headers.accept === 'application/json'
            ? json(fields)
            : { status: 200, body: String(new URLSearchParams(fields)) };
        },
        '/user': api((user) => ({ email: null, ...user, emails: undefined })),
        '/user/emails': api(({ emails = [] }) => emails),
      },
    };
  });
  return standingInFor(['github.com', 'api.github.com'], double, { connection: { type: 'github' } });
}

async function startApple() {
  const [issuer, teamId, keyId] = ['https://appleid.apple.com', 'TEAM123456', 'KEY1234567'];
  const { publicKey, privateKey } = await generateKeyPair('ES256', { extractable: true });
  const double = await startUpstream(({ authorize, clientId }) => ({
    issuer,
    metadata: {
      authorization_endpoint: `${issuer}/auth/authorize`,
      token_endpoint: `${issuer}/token`,
      jwks_uri: `${issuer}/jwks`,
      userinfo_endpoint: undefined,
      authorization_response_iss_parameter_supported: undefined,
    },
    isClient: ({ parameters }) =>
      jwtVerify(parameters.client_secret, publicKey, {
        issuer: teamId,
        subject: clientId,
        audience: issuer,
      }).then(
        ({ payload: { iat, exp }, protectedHeader: { kid } }) =>
          parameters.client_id === clientId && kid === keyId && exp - iat <= 15_777_000,
        () => false,
      ),
    routes: {
      '/auth/authorize'(request) {
        if (request.parameters.response_mode !== 'form_post') return json({ error: 'invalid_request' }, 400);
        const fields = new URL(authorize(request).headers.location).searchParams;
        fields.delete('iss');
        const inputs = [...fields].map(
          ([name, value]) =>
            `<input type="hidden" name="${name}" value="${value.replaceAll('"', '&quot;')}">`,
        );
        const body = `<body onload="document.forms[0].submit()"><form method="post" action="${request.parameters.redirect_uri}">${inputs.join('')}</form>`;
        return { status: 200, headers: { 'content-type': 'text/html; charset=utf-8' }, body };
      },
    },
  }));
  return standingInFor(['appleid.apple.com'], double, {
    connection: { type: 'apple', teamId, keyId, clientSecret: await exportPKCS8(privateKey) },
    formIn(page) {
      const action = /onload=.* action="(.*?)"/.exec(page)?.[1];
      const inputs = [...page.matchAll(/name="(.*?)" value="(.*?)"/g)];
      const fields = new URLSearchParams(
        inputs.map(([, name, value]) => [name, value.replaceAll('&quot;', '"')]),
      );
      return action && { action, fields };
    },
  });
}

export const entraTenants = {
  acme: '11111111-1111-4111-8111-111111111111',
  other: '22222222-2222-4222-8222-222222222222',
  personal: '9188040d-6c67-4c5b-b112-36a304b66dad',
};

async function startMicrosoft() {
  const origin = 'https://login.microsoftonline.com';
  const discoveryOf = (tenant) => () =>
    json({
      issuer: `${origin}/${tenant === 'common' ? '{tenantid}' : tenant}/v2.0`,
      authorization_endpoint: `${origin}/authorize`,
      token_endpoint: `${origin}/token`,
      jwks_uri: `${origin}/jwks`,
      userinfo_endpoint: 'https://graph.microsoft.com/oidc/userinfo',
    });
  const double = await startUpstream(() => ({
    routes: Object.fromEntries(
      ['common', ...Object.values(entraTenants)].map((tenant) => [
        `/${tenant}/v2.0/.well-known/openid-configuration`,
        discoveryOf(tenant),
      ]),
    ),
  }));
  return standingInFor(['login.microsoftonline.com'], double, {
    connection: { type: 'microsoft' },
    signInAs: (claims, faults) =>
      double.signInAs(
        { iss: `${origin}/${claims.tid}/v2.0`, ...claims },
        { answer: { iss: undefined }, ...faults },
      ),
  });
}

/** While a file's tests run, a Mellon in this process reaches the doubles at the providers' addresses, and nothing beyond loopback. */
export function useNamedUpstreams() {
  const doubles = {};
  let rerouting;

  beforeAll(async () => {
    const [google, github, apple, microsoft] = await Promise.all([
      startGoogle(),
      startGitHub(),
      startApple(),
      startMicrosoft(),
    ]);
    Object.assign(doubles, { google, github, apple, microsoft });
    const { send } = OutgoingRequests.prototype;
    rerouting = jest
      .spyOn(OutgoingRequests.prototype, 'send')
      .mockImplementation(async function (url, request) {
        const local =
          Object.values(doubles)
            .map((double) => double.localUrl(url))
            .find(Boolean) ?? url;
        if (new URL(local).hostname !== '127.0.0.1') throw new Error(`${url} has no double.`);
        return send.call(this, local, request);
      });
  });
  afterAll(async () => {
    rerouting.mockRestore();
    await Promise.all(Object.values(doubles).map((double) => double.close()));
  });
  return doubles;
}
