import { randomUUID } from 'node:crypto';
import { errorStatus, routes, toHttpRequest } from '@mellon/contracts';
import type { ErrorCode, OutputOf, RegistrationMode, Route } from '@mellon/contracts';
import type { z } from 'zod';
import { SoftwarePasskey, type Behaviour } from './authenticator.js';

/** A refusal, as the public sees it. */
export class Refused extends Error {
  constructor(
    readonly status: number,
    readonly code: ErrorCode,
    message: string,
    readonly headers: Headers,
  ) {
    super(message);
  }
}

interface Failure {
  code: ErrorCode;
  message: string;
}

/** As much of `fetch` as a call needs. */
export type Send = (
  url: string,
  request: { method: string; headers: Record<string, string>; body?: string },
) => Promise<Pick<Response, 'status' | 'headers' | 'json'>>;

/** Calls a route over HTTP, and holds every answer to what the route table promises. */
export async function callRoute<R extends Route>(
  url: string,
  route: R,
  input: z.input<R['input']>,
  bearer: string,
  headers: Record<string, string> = {},
  send: Send = fetch,
): Promise<OutputOf<R>> {
  const { path, body } = toHttpRequest(route, input);
  const response = await send(url + path, {
    method: route.method,
    headers: { authorization: `Bearer ${bearer}`, 'content-type': 'application/json', ...headers },
    body,
  });
  const enveloped = route.path.startsWith('/v1/');
  const answer = (response.status === 204 ? { data: {} } : await response.json()) as Failure & {
    data: unknown;
    error: Failure;
  };

  if (response.status === (route.status ?? 200))
    return route.output.parse(enveloped ? answer.data : answer) as OutputOf<R>;
  const { code, message } = route.path.startsWith('/api/admin/') ? answer : answer.error;
  if (errorStatus[code] !== response.status)
    throw new Error(`${route.id} answered ${response.status} with ${code}.`);
  throw new Refused(response.status, code, message, response.headers);
}

export interface TenantOptions {
  registration?: RegistrationMode;
  origins?: string[];
  /** Puts the application in an organization that exists. */
  organizationId?: string;
  settings?: Partial<z.input<typeof routes.createApplication.input>>;
}

export class AdminApi {
  constructor(private readonly server: { url: string; adminToken: string }) {}

  call<R extends Route>(route: R, input: z.input<R['input']>): Promise<OutputOf<R>> {
    return callRoute(this.server.url, route, input, this.server.adminToken);
  }

  /** An application for `localhost`, in an organization of its own where sign-up is open. */
  async createTenant(options: TenantOptions = {}): Promise<Tenant> {
    const { registration = 'open', origins = ['http://localhost:3000'], settings } = options;
    const name = `Test ${randomUUID().slice(0, 13)}`;
    const organizationId =
      options.organizationId ?? (await this.call(routes.createOrganization, { name, registration })).data.id;
    const { data } = await this.call(routes.createApplication, {
      organizationId,
      name,
      rpId: 'localhost',
      allowedOrigins: origins,
      ...settings,
    });
    return new Tenant(this.server.url, {
      ...data,
      secretKey: data.secretKey ?? '',
      origin: data.allowedOrigins[0] ?? '',
    });
  }
}

type TenantFacts = Record<'id' | 'organizationId' | 'publishableKey' | 'secretKey' | 'origin', string>;

/** An application, as its pages and its backend use Mellon. */
export class Tenant {
  readonly id: string;
  readonly organizationId: string;
  readonly publishableKey: string;
  readonly secretKey: string;
  readonly origin: string;

  constructor(
    readonly url: string,
    facts: TenantFacts,
    readonly send?: Send,
  ) {
    this.id = facts.id;
    this.organizationId = facts.organizationId;
    this.publishableKey = facts.publishableKey;
    this.secretKey = facts.secretKey;
    this.origin = facts.origin;
  }

  browser<R extends Route>(route: R, input: z.input<R['input']>, headers = {}): Promise<OutputOf<R>> {
    return callRoute(
      this.url,
      route,
      input,
      this.publishableKey,
      { origin: this.origin, ...headers },
      this.send,
    );
  }

  backend<R extends Route>(route: R, input: z.input<R['input']>): Promise<OutputOf<R>> {
    return callRoute(this.url, route, input, this.secretKey, {}, this.send);
  }

  newPasskey(behaviour: Partial<ConstructorParameters<typeof SoftwarePasskey>[0]> = {}): SoftwarePasskey {
    return new SoftwarePasskey({ origin: this.origin, ...behaviour });
  }

  async signUp(
    externalUserId?: string,
    passkey = this.newPasskey(),
  ): Promise<OutputOf<typeof routes.finishSignUp> & { passkey: SoftwarePasskey }> {
    const { session_id, challenge } = await this.browser(routes.startSignUp, {
      external_user_id: externalUserId,
    });
    const credential = passkey.attest(challenge);
    return { ...(await this.browser(routes.finishSignUp, { session_id, credential })), passkey };
  }

  async signIn(
    passkey: SoftwarePasskey,
    { as, ...thisTime }: Partial<Behaviour> & { as?: string } = {},
  ): Promise<OutputOf<typeof routes.finishSignIn>> {
    const { session_id, challenge } = await this.browser(routes.startSignIn, { external_user_id: as });
    return this.browser(routes.finishSignIn, { session_id, credential: passkey.assert(challenge, thisTime) });
  }

  validate(token: string): Promise<OutputOf<typeof routes.validateSession>> {
    return callRoute(this.url, routes.validateSession, { app_id: this.id }, token, {}, this.send);
  }
}
