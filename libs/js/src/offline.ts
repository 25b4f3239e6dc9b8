import type { Api } from './api.js';
import { bytesOf, decode } from './encoding.js';
import { MellonError } from './errors.js';

export interface OfflineSession {
  userId: string;
  externalUserId: string;
  tenantId: string;
  appId: string;
  company?: { id: string; slug: string };
  customClaims?: Record<string, unknown>;
  iat: number;
  exp: number;
  kid?: string;
}

type Key = JsonWebKey & { kid: string };
type Claims = Record<'token_use' | 'sub' | 'external_user_id' | 'tenant_id' | 'app_id', string> &
  Pick<OfflineSession, 'iat' | 'exp' | 'company'> &
  Partial<Record<'custom_claims' | 'https://trymellon.dev/claims', Record<string, unknown>>>;

const algorithms: Partial<Record<string, RsaHashedImportParams & Partial<EcKeyImportParams>>> = {
  RS256: { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' },
  ES256: { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' },
};

// A key that is not known has the keys fetched again, but no more often than this.
const keptMs = 3_600_000;
const soonestAgainMs = 30_000;

function parse(
  token: string,
): [header: { alg?: string; kid?: string }, claims: Claims, signature: BufferSource] {
  try {
    const [, header = '', claims = '', signature = ''] = /^([\w-]+)\.([\w-]+)\.([\w-]+)$/.exec(token) ?? [];
    const read = (part: string): never => Object(JSON.parse(new TextDecoder().decode(decode(part)))) as never;
    return [read(header), read(claims), decode(signature)];
  } catch {
    throw new MellonError('INVALID_ARGUMENT', 'This is not a JWT.');
  }
}

export class OfflineVerifier {
  #keys: Key[] = [];
  #asking: Promise<Key[]> | undefined;
  #askedAt = 0;

  constructor(private readonly api: Api) {}

  async verify(token: string): Promise<OfflineSession> {
    const [{ alg, kid }, claims, signature] = parse(token);
    const key = await this.#keyNamed(kid);
    // The algorithm is the key's. The token only has to agree.
    const algorithm = key && key.alg === alg && algorithms[alg ?? ''];
    const signed = bytesOf(token.split('.', 2).join('.'));
    if (
      !algorithm ||
      !(await crypto.subtle.verify(
        algorithm,
        await crypto.subtle.importKey('jwk', key, algorithm, false, ['verify']),
        signature,
        signed,
      ))
    )
      throw new MellonError('JWT_KID_MISMATCH', 'This Mellon did not sign the token.');

    if (claims.token_use !== 'session' || claims.app_id !== this.api.config.appId.trim().toLowerCase())
      throw new MellonError('INVALID_ARGUMENT', 'This is not a session token of this application.');
    if (!(Date.now() / 1000 < claims.exp + 30))
      throw new MellonError('SESSION_EXPIRED', 'The token has expired.');
    return {
      userId: claims.sub,
      externalUserId: claims.external_user_id,
      tenantId: claims.tenant_id,
      appId: claims.app_id,
      company: claims.company,
      iat: claims.iat,
      exp: claims.exp,
      kid,
      customClaims: claims['https://trymellon.dev/claims'] ?? claims.custom_claims,
    };
  }

  /** Keys that are known outlast an outage. */
  async #keyNamed(kid?: string): Promise<Key | undefined> {
    const find = (): Key | undefined => this.#keys.find((key) => key.kid === kid);
    const known = find();
    if (Date.now() - this.#askedAt > (known ? keptMs : this.#keys.length > 0 ? soonestAgainMs : 1000)) {
      this.#askedAt = Date.now();
      this.#asking = this.api
        .request<{ keys: Key[] }>('/.well-known/jwks.json', { once: true })
        .then(({ keys }) => (this.#keys = keys));
    }
    await this.#asking?.catch((error: unknown) => {
      if (!known) throw error;
    });
    return find();
  }
}
