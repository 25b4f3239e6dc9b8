import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { solveChallenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import * as oidc from 'openid-client';
import { TOTP } from 'otpauth';
import { newAddress } from './accounts.js';
import { unique } from './admin.js';

export const password = 'plum kettle orbit';
export const deviceGrant = 'urn:ietf:params:oauth:grant-type:device_code';
export const callback = 'http://localhost:3000/callback';

export const decoded = (text) =>
  text
    .replace(/&#x(\w+);/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)))
    .replaceAll('&quot;', '"')
    .replaceAll('&amp;', '&');

/** A browser without scripts: it keeps cookies, follows Mellon's redirects, and stops at any that leads elsewhere. */
export class Visitor {
  cookies = new Map();
  url;
  status;
  html = '';
  follows = true;
  signal;

  constructor(origin, headers = {}) {
    Object.assign(this, { origin, headers });
  }

  request(url, options) {
    return fetch(url, options);
  }

  /** As a page's script calls the API. */
  call(route, input, key) {
    return callRoute(this.origin, route, input, key, { origin: this.origin });
  }

  async open(address, form?) {
    this.url = new URL(address, this.url?.origin === this.origin ? this.url : this.origin);
    if (this.url.origin !== this.origin) return Object.assign(this, { html: '' });
    const cookie = [...this.cookies.values()]
      .filter(({ path }) => `${this.url.pathname}/`.startsWith(`${path}/`))
      .map(({ pair }) => pair);
    const response = await this.request(this.url, {
      method: form ? 'POST' : 'GET',
      body: form && new URLSearchParams(form),
      headers: { accept: 'text/html', cookie: cookie.join('; '), ...this.headers },
      redirect: 'manual',
      signal: this.signal,
    });
    for (const line of response.headers.getSetCookie()) {
      const [pair, path] = [line.split(';')[0], /path=([^;]*)/i.exec(line)[1].replace(/\/$/, '')];
      if (line.includes('01 Jan 1970')) this.cookies.delete(pair.split('=')[0] + path);
      else this.cookies.set(pair.split('=')[0] + path, { pair, path });
    }
    Object.assign(this, { status: response.status, response, html: await response.text() });
    // The login page's script puts the page's own address in place of the authorization request's.
    if (this.url.pathname.endsWith('/auth')) this.url = new URL(this.find(/data-here="([^"]*)/), this.url);
    return this.follows && response.headers.has('location')
      ? this.open(response.headers.get('location'))
      : this;
  }

  find(pattern) {
    return decoded(pattern.exec(this.html)?.[1] ?? '');
  }

  get page() {
    return this.url.origin === this.origin ? this.find(/class="page-([\w-]+)"/) : 'elsewhere';
  }

  get text() {
    return decoded(this.html.replace(/.*<main[^>]*>|<[^>]*>/gs, ' ')).replace(/\s+/g, ' ');
  }

  get problem() {
    return this.find(/role="alert">([^<]*)/);
  }

  /** Posts the page's hidden fields with these, to the form action that ends so, or else to the page's own address. */
  submit(action, fields = {}) {
    const hidden = [...this.html.matchAll(/type="hidden" name="(\w+)" value="([^"]*)"/g)].map(
      ([, name, value]) => [name, decoded(value)],
    );
    const target = action ? this.find(new RegExp(`action="([^"]*/${action})"`)) : this.url;
    if (!target) throw new Error(`No form leads to ${action} in: ${this.html.replace(/.*<main/s, '')}`);
    return this.open(target, { ...Object.fromEntries(hidden), ...fields });
  }

  /** The same page in the same browser, to send its form again. */
  copy() {
    return Object.assign(new Visitor(this.origin), this);
  }

  /** A double click: both requests are on their way at once. */
  submitTwice(action, fields) {
    return Promise.all([this.copy().submit(action, fields), this.copy().submit(action, fields)]);
  }

  /** As the login page's script does. */
  async usePasskey(passkey, behaviour = {}) {
    const [key, interaction] = [this.find(/data-key="([^"]*)/), this.find(/data-interaction="([^"]*)/)];
    const call = (route, input) => this.call(route, { interaction, ...input }, key);
    const withPage = this.find(/data-challenge="([^"]*)/);
    this.html = this.html.replace(/data-challenge="[^"]*"/, '');
    const challenge = withPage
      ? JSON.parse(withPage)
      : (await call(routes.startLoginWithPasskey, {})).challenge;
    await call(routes.finishLoginWithPasskey, {
      credential: passkey.assert(challenge, { origin: this.origin, ...behaviour }),
    });
    return this.open(this.find(/data-next="([^"]*)/));
  }

  /** As the script does at the end of a sign-up or a recovery. Resolves to the new passkey. */
  async createPasskey(passkey) {
    const [key, interaction, purpose] = ['key', 'interaction', 'purpose'].map((name) =>
      this.find(new RegExp(`data-${name}="([^"]*)`)),
    );
    const call = (route, input = {}) => this.call(route, { interaction, purpose, ...input }, key);
    const { challenge } = await call(routes.startLoginWithNewPasskey);
    await call(routes.finishLoginWithNewPasskey, {
      credential: passkey.attest(challenge, { origin: this.origin }),
    });
    await this.open(this.find(/data-next="([^"]*)/));
    return passkey;
  }

  /** Follows the link that reads so. */
  follow(text) {
    const target = this.find(new RegExp(`href="([^"]*)"[^>]*>${text}`));
    if (!target) throw new Error(`No link reads ${text} in: ${this.text}`);
    return this.open(target);
  }

  /** Submits a form that sends for a mail, and reads that. */
  async sendFor(mellon, action, fields) {
    const nth = mellon.mail.to(fields.email).length;
    await this.submit(action, fields);
    return mellon.mail.received(fields.email, nth);
  }

  /** As the script of the page that asks for a proof of work does. Resolves to the fields that it would post. */
  async solve() {
    const challenge = JSON.parse(this.find(/name="challenge" value="([^"]*)/));
    const { counter, derivedKey } = await solveChallenge({ challenge, deriveKey });
    return { counter, key: derivedKey };
  }

  /** Passes the offer of a passkey, if one is made. */
  async usePassword({ email }, typed = password) {
    await this.submit('password', { email, password: typed });
    return this.page === 'offer' ? this.open(this.url.href.replace(/\/offer$/, '')) : this;
  }
}

/** An organization with an application, and ways to add its clients and people. */
export async function oidcTenant(
  mellon,
  { organization = {}, settings = {}, admin = mellon.admin, app = undefined } = {},
) {
  app ??= await admin.createTenant({ settings });
  const orgId = app.organizationId;
  const { slug } = (await admin.call(routes.updateOrganization, { orgId, ...organization })).data;
  const issuer = `${mellon.url}/${slug}`;

  async function addClient(wishes = {}) {
    const { client, secret } = (
      await admin.call(routes.createClient, {
        applicationId: app.id,
        clientName: unique('Client'),
        clientType: 'confidential',
        redirectUris: [callback],
        skipConsent: true,
        ...wishes,
      })
    ).data;
    const config = await oidc.discovery(
      new URL(issuer),
      client.clientId,
      undefined,
      secret ? oidc.ClientSecretBasic(secret.plaintext) : oidc.None(),
      {
        execute: [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks],
      },
    );

    /** An authorization request, with the function that redeems its answer. */
    async function request(parameters = {}, build = oidc.buildAuthorizationUrl) {
      const [pkceCodeVerifier, expectedState] = [oidc.randomPKCECodeVerifier(), oidc.randomState()];
      const challenge = {
        code_challenge: await oidc.calculatePKCECodeChallenge(pkceCodeVerifier),
        code_challenge_method: 'S256',
      };
      const url = await build(config, {
        redirect_uri: client.redirectUris[0],
        scope: 'openid profile email',
        state: expectedState,
        ...challenge,
        ...parameters,
      });
      return {
        url,
        pkceCodeVerifier,
        redeem: (answer) =>
          oidc.authorizationCodeGrant(config, new URL(answer), { pkceCodeVerifier, expectedState }),
      };
    }

    async function visit(parameters = {}, visitor = new Visitor(mellon.url)) {
      const { url, redeem, pkceCodeVerifier } = await request(parameters);
      return Object.assign(await visitor.open(url), { pkceCodeVerifier, tokens: () => redeem(visitor.url) });
    }

    const signIn = async ({ passkey }, parameters?) =>
      (await (await visit(parameters)).usePasskey(passkey)).tokens();
    return {
      ...client,
      secret,
      config,
      request,
      visit,
      signIn,
      refresh: (tokens) => oidc.refreshTokenGrant(config, tokens.refresh_token),
    };
  }

  async function addPerson(wishes = {}) {
    const person = { orgId, email: newAddress(), emailVerified: true, password, ...wishes };
    return { ...person, userId: (await admin.call(routes.createOrganizationUser, person)).data.id };
  }

  async function addPasskeyHolder() {
    const { passkey, user, session_token } = await app.signUp();
    await app.backend(routes.updateUser, { user: user.user_id, vouched: true });
    return { orgId, userId: user.user_id, passkey, session_token };
  }

  return { app, orgId, slug, issuer, addClient, addPerson, addPasskeyHolder };
}

/** As a client does for itself. Resolves to the answer's status beside its fields. */
export async function registerClient({ issuer }, metadata) {
  const response = await fetch(`${issuer}/reg`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(metadata),
  });
  return { status: response.status, ...(await response.json()) };
}

/** Begins a device grant, and takes a browser as far as its login. */
export async function startDevice(mellon, { config }, visitor = new Visitor(mellon.url)) {
  const { device_code, user_code, verification_uri } = await oidc.initiateDeviceAuthorization(config, {
    scope: 'openid',
  });
  await (await visitor.open(verification_uri)).submit('device', { user_code });
  await visitor.submit('device', { confirm: 'yes' });
  return { visitor, poll: () => oidc.genericGrantRequest(config, deviceGrant, { device_code }) };
}

export const linkIn = ({ text }) => /^http\S+$/m.exec(text)[0];

export const codeOf = (secret, clock) => new TOTP({ secret }).generate({ timestamp: clock.now().getTime() });

/** An OAuth error's code, or "ok". */
export const errorOf = (promise) =>
  promise.then(
    () => 'ok',
    (error) => error.error ?? error.cause?.[0]?.parameters?.error ?? error.message,
  );
