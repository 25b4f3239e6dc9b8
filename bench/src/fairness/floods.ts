import { randomUUID } from 'node:crypto';
import { routes, type OutputOf } from '@mellon/contracts';
import { SoftwarePasskey } from '@mellon/testing';
import type { Http } from '../clients/http.js';
import { redirectUri } from '../clients/relying-party.js';
import type { Deployment } from '../deployment.js';
import { hugeAccount } from './huge-account.js';
import { hugeBodies } from './huge-bodies.js';

/** The tenant that a flood is aimed at. */
export interface FloodedTenant {
  slug: string;
  organizationId: string;
  clientId: string;
  publishableKey: string;
  origin: string;
  adminToken: string;
  userId?: string;
}

/** Prepares what one client does over and over. */
export type Flooder = (http: Http, tenant: FloodedTenant) => Promise<() => Promise<unknown>>;

export interface Flood {
  flooder: Flooder;
  inFlight: number;
  addresses: number;
  /** With 0 it is one job, which lasts until its events have been published. */
  seconds?: number;
  prepare?: (mellon: Deployment, tenant: FloodedTenant) => Promise<FloodedTenant>;
  /** The answer that shows that it has reached what it aims at. By default, that a request was served. */
  answer?: number;
}

const html = { accept: 'text/html' };

const authorization = ({ clientId }: FloodedTenant, state: string): Record<string, string> => ({
  client_id: clientId,
  redirect_uri: redirectUri,
  response_type: 'code',
  scope: 'openid',
  code_challenge: 'c'.repeat(43),
  code_challenge_method: 'S256',
  state,
});

const authorize = (http: Http, tenant: FloodedTenant, state = 's', more = {}): ReturnType<Http['send']> =>
  http.send(
    200,
    `/${tenant.slug}/auth?${new URLSearchParams({ ...authorization(tenant, state), ...more }).toString()}`,
    html,
  );

const authorizing =
  (stateBytes: number): Flooder =>
  (http, tenant) =>
    Promise.resolve(() => authorize(http, tenant, 's'.repeat(stateBytes)));

const pushing =
  (stateBytes: number): Flooder =>
  (http, tenant) =>
    Promise.resolve(() =>
      http.postForm(201, `/${tenant.slug}/request`, authorization(tenant, 's'.repeat(stateBytes))),
    );

/** Opens a login page, and resolves to the function that posts its password form. */
export async function passwordForm(
  http: Http,
  tenant: FloodedTenant,
): Promise<(status: number, email: string, password: string) => Promise<unknown>> {
  const { text, cookie } = await authorize(http, tenant);
  const [here = '', csrf = ''] = [/data-here="([^"]*)/, /name="csrf" value="([^"]*)/].map(
    (pattern) => pattern.exec(text)?.[1],
  );
  return (status, email, password) =>
    http.postForm(status, `${here}/password`, { csrf, email, password }, { ...html, cookie });
}

const guessing: Flooder = async (http, tenant) => {
  const post = await passwordForm(http, tenant);
  return () => post(400, `${randomUUID()}@example.com`, 'Winter2026!');
};

const browser = ({ publishableKey, origin }: FloodedTenant): Record<string, string> => ({
  authorization: `Bearer ${publishableKey}`,
  origin,
});

const signingUp: Flooder = (http, tenant) =>
  Promise.resolve(async () => {
    const { text } = await http.postJson(200, routes.startSignUp.path, {}, browser(tenant));
    const { session_id, challenge } = (JSON.parse(text) as { data: OutputOf<typeof routes.startSignUp> })
      .data;
    const credential = new SoftwarePasskey({ origin: tenant.origin }).attest(challenge);
    await http.postJson(200, routes.finishSignUp.path, { session_id, credential }, browser(tenant));
  });

/** Every way to leave something in Redis, each as large as it may be. */
const storing: Flooder = async (http, tenant) => {
  const state = 's'.repeat(4096);
  const ways = [
    await authorizing(state.length)(http, tenant),
    await pushing(state.length)(http, tenant),
    () => authorize(http, tenant, 's', { login_hint: 'h'.repeat(2048), ui_locales: 'l'.repeat(2048) }),
    () => http.send(200, `/${tenant.slug}/session/end?state=${state}`, html),
    () => http.postForm(200, `/${tenant.slug}/device/auth`, { client_id: tenant.clientId, scope: 'openid' }),
    () => http.postJson(200, routes.startSignIn.path, {}, browser(tenant)),
    () => http.postJson(200, routes.startQrSignIn.path, {}, browser(tenant)),
  ];
  let turn = 0;
  return async () => ways[turn++ % ways.length]?.();
};

const many = 250;

export const floods: Record<string, Flood> = {
  '300 wrong passwords at once': { flooder: guessing, inFlight: 300, addresses: 1 },
  '940 wrong passwords at once': { flooder: guessing, inFlight: 940, addresses: 1 },
  'wrong passwords from 250 addresses': { flooder: guessing, inFlight: 2 * many, addresses: many },
  'authorization requests': { flooder: authorizing(20), inFlight: 64, addresses: 1 },
  'authorization requests from 250 addresses': { flooder: authorizing(20), inFlight: many, addresses: many },
  'sign-ups': { flooder: signingUp, inFlight: 64, addresses: 1 },
  'sign-ups from 250 addresses': { flooder: signingUp, inFlight: many, addresses: many },
  'pushed requests with a state of 50 KB': {
    flooder: pushing(50_000),
    inFlight: 64,
    addresses: 1,
    answer: 400,
  },
  'authorization requests with a state of 14 KB': {
    flooder: authorizing(14_000),
    inFlight: 64,
    addresses: 1,
    answer: 400,
  },
  'a minute of everything that is stored': { flooder: storing, inFlight: 64, addresses: 1, seconds: 59 },
  ...hugeBodies,
  'suspending a user with 50,000 sessions': hugeAccount,
};
