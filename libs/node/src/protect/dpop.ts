import { createHash } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { calculateJwkThumbprint, EmbeddedJWK, jwtVerify } from 'jose';
import { AuthError, dpopAlgorithms } from './auth-error.js';

export interface DpopOptions {
  /** Refuses every token that is not bound to a key. */
  required?: boolean;
  /** What stands before a request's path in the URL that clients call, such as https://example.com/api. */
  publicUrl?: string;
  /** Records an id for that long, and says whether it is new. Give it to share one record among processes. */
  isFirstUse?: (id: string, seconds: number) => boolean | Promise<boolean>;
}

/** Node's request has all of this. */
export interface ProvenRequest {
  method?: string;
  url?: string;
  /** Where Express keeps the path that it has shortened in `url`. */
  originalUrl?: string;
  headers: IncomingHttpHeaders;
}

const leewaySeconds = 60;
const mostRemembered = 500_000;

const sha256 = (text: string): string => createHash('sha256').update(text).digest('base64url');
const refusal = (message: string, cause?: unknown): AuthError =>
  new AuthError('invalid_dpop_proof', message, { cause });

function withoutQuery(url: unknown): string | undefined {
  if (typeof url !== 'string' || !URL.canParse(url)) return undefined;
  const { origin, pathname } = new URL(url);
  return origin + pathname;
}

function inMemory(): NonNullable<DpopOptions['isFirstUse']> {
  let recent = new Set<string>();
  let older = new Set<string>();
  let turnedAt = Date.now();
  return (id, seconds) => {
    if (Date.now() - turnedAt > seconds * 1000 || recent.size >= mostRemembered) {
      older = recent;
      recent = new Set();
      turnedAt = Date.now();
    }
    if (recent.has(id) || older.has(id)) return false;
    recent.add(id);
    return true;
  };
}

/** RFC 9449 section 4.3: checks that a request comes from the holder of the key to which its token is bound. */
export class DpopProofs {
  readonly #publicUrl: string | undefined;
  readonly #isFirstUse: NonNullable<DpopOptions['isFirstUse']>;
  /** A request may pass the guard twice, which is no replay. */
  readonly #proven = new WeakMap<ProvenRequest, string>();

  constructor(
    private readonly audience: string,
    { publicUrl, isFirstUse = inMemory() }: DpopOptions = {},
  ) {
    if (publicUrl !== undefined && !/^https?:\/\/[^?#]+$/.test(publicUrl))
      throw new TypeError('dpop.publicUrl must be a URL such as https://example.com/api.');
    this.#publicUrl = publicUrl?.replace(/\/+$/, '');
    this.#isFirstUse = isFirstUse;
  }

  async check(request: ProvenRequest, token: string, thumbprint: string): Promise<void> {
    if (this.#proven.get(request) === token) return;
    const { dpop: proof } = request.headers;
    // Node joins a repeated header with commas.
    if (typeof proof !== 'string' || proof.includes(',')) throw refusal('Send one proof in the header DPoP.');

    const { payload, protectedHeader } = await jwtVerify(proof, EmbeddedJWK, {
      typ: 'dpop+jwt',
      algorithms: dpopAlgorithms,
    }).catch((cause: unknown) => {
      throw refusal('The proof is not a dpop+jwt that is signed with the public key in its header.', cause);
    });
    const { jti, iat, htm, htu, ath } = payload;
    if (typeof jti !== 'string' || !jti) throw refusal('The proof has no jti.');
    if (iat === undefined || Math.abs(Date.now() / 1000 - iat) > leewaySeconds)
      throw refusal(`The proof's iat must be within ${leewaySeconds} seconds of now.`);
    if (htm !== request.method) throw refusal("The proof's htm is not this request's method.");
    if (!this.#urlsOf(request).includes(withoutQuery(htu) ?? ''))
      throw refusal(
        "The proof's htu is not this request's URL. Behind a proxy, the API may need dpop.publicUrl.",
      );
    if (ath !== sha256(token)) throw refusal("The proof's ath is not this token's hash.");
    if ((await calculateJwkThumbprint(protectedHeader.jwk ?? {})) !== thumbprint)
      throw new AuthError('invalid_token', 'The token is bound to another key than that of the proof.');
    if (!(await this.#isFirstUse(sha256(`${thumbprint} ${jti}`), 2 * leewaySeconds)))
      throw refusal('The proof has been used before.');
    this.#proven.set(request, token);
  }

  /** A proxy may have ended TLS, so either scheme will do with the Host header. No X-Forwarded header is trusted. */
  #urlsOf({ url = '', originalUrl = url, headers }: ProvenRequest): (string | undefined)[] {
    // A Host with a path in it could make a proof for one route pass at another.
    const host = String(headers.host ?? headers[':authority']).replace(/[/\\?#@].*/s, '');
    const bases = this.#publicUrl
      ? [this.#publicUrl]
      : [`https://${host}`, `http://${host}`, ...(/^https?:\/\/[^/?#]+/.exec(this.audience) ?? [])];
    return bases.map((base) => withoutQuery(base + originalUrl));
  }
}
