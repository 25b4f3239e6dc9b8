import { hash, randomBytes } from 'node:crypto';
import { routes, type OutputOf } from '@mellon/contracts';
import type { SoftwarePasskey } from '@mellon/testing';
import { createLocalJWKSet, jwtVerify, type JSONWebKeySet, type JWTVerifyGetKey } from 'jose';
import { Pool } from 'undici';

export interface OidcUser {
  slug: string;
  clientId: string;
  userId: string;
  passkey: SoftwarePasskey;
}

export const redirectUri = 'http://localhost:3000/callback';

const attribute = (html: string, name: string): string =>
  new RegExp(`data-${name}="([^"]*)`).exec(html)?.[1] ?? '';

/** The code flow with a passkey, request by request as a new browser and a public client make it. */
export class OidcWorkload implements AsyncDisposable {
  readonly #pool: Pool;

  private constructor(
    private readonly url: string,
    private readonly keys: JWTVerifyGetKey,
  ) {
    this.#pool = new Pool(url);
  }

  static async against(url: string): Promise<OidcWorkload> {
    return new OidcWorkload(
      url,
      createLocalJWKSet((await (await fetch(url + routes.getJwks.path)).json()) as JSONWebKeySet),
    );
  }

  /** It throws unless both tokens verify and name the right user. */
  async signIn({ slug, clientId: client_id, userId, passkey }: OidcUser): Promise<void> {
    const code_verifier = randomBytes(32).toString('base64url');
    const asked = {
      client_id,
      redirect_uri: redirectUri,
      response_type: 'code',
      scope: 'openid profile email',
      code_challenge_method: 'S256',
    };
    const begun = await this.#send(
      303,
      `/${slug}/auth?${new URLSearchParams({ ...asked, code_challenge: hash('sha256', code_verifier, 'base64url') }).toString()}`,
    );
    const { cookie } = begun;
    const { text: page } = await this.#send(200, begun.location, { cookie });

    const interaction = attribute(page, 'interaction');
    const script = {
      authorization: `Bearer ${attribute(page, 'key')}`,
      'content-type': 'application/json',
      origin: this.url,
    };
    const started = await this.#send(
      200,
      routes.startLoginWithPasskey.path,
      script,
      JSON.stringify({ interaction }),
    );
    const { challenge } = (
      JSON.parse(started.text) as { data: OutputOf<typeof routes.startLoginWithPasskey> }
    ).data;
    await this.#send(
      200,
      routes.finishLoginWithPasskey.path,
      script,
      JSON.stringify({ interaction, credential: passkey.assert(challenge, { origin: this.url }) }),
    );
    const { location } = await this.#send(303, new URL(attribute(page, 'next')).pathname, { cookie });

    const form = new URLSearchParams({
      grant_type: 'authorization_code',
      code: new URL(location).searchParams.get('code') ?? '',
      client_id,
      code_verifier,
      redirect_uri: redirectUri,
    });
    const { text } = await this.#send(
      200,
      `/${slug}/token`,
      { 'content-type': 'application/x-www-form-urlencoded' },
      form.toString(),
    );
    const tokens = JSON.parse(text) as Record<'access_token' | 'id_token', string>;
    for (const token of [tokens.access_token, tokens.id_token])
      await jwtVerify(token, this.keys, { subject: userId, issuer: `${this.url}/${slug}` });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#pool.close();
  }

  async #send(
    status: number,
    path: string,
    headers: Record<string, string> = {},
    body?: string,
  ): Promise<Record<'text' | 'location' | 'cookie', string>> {
    const answer = await this.#pool.request({ method: body ? 'POST' : 'GET', path, headers, body });
    const text = await answer.body.text();
    if (answer.statusCode !== status) throw new Error(`${path} answered ${answer.statusCode}: ${text}`);
    const cookie = [answer.headers['set-cookie'] ?? []].flat().map((line) => line.replace(/;.*/, ''));
    return { text, location: String(answer.headers.location), cookie: cookie.join('; ') };
  }
}
