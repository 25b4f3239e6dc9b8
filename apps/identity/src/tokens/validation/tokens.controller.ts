import { MellonError, routes, type Context, type Input, type Output } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { decodeJwt, type JWTPayload } from 'jose';
import { IdentitySettings } from '../../kernel/settings.js';
import { firstHolderOf } from '../../tenancy/applications/audiences.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { issuersOf } from '../../tenancy/organizations/own-domain.js';
import { AccessTokens } from './access-tokens.js';
import { SessionValidator } from './validator.js';

interface Issuer {
  organizationId: string;
  issuer: string;
}

const refusal = (message: string): MellonError => new MellonError('invalid_session_token', message);

function unverifiedClaims(token: string): JWTPayload {
  try {
    return decodeJwt(token);
  } catch {
    return {};
  }
}

/** One check for both kinds of token that an API takes. */
@Controller()
export class TokenValidationController {
  constructor(
    private readonly database: Database,
    private readonly sessions: SessionValidator,
    private readonly accessTokens: AccessTokens,
    private readonly organizations: OrganizationDirectory,
    private readonly settings: IdentitySettings,
  ) {}

  @Handles(routes.validateToken)
  async validate(
    { audience, issuer, jkt }: Input<'validateToken'>,
    { principal: { token }, client }: Context<'validateToken'>,
  ): Output<'validateToken'> {
    const { aud, token_use } = unverifiedClaims(token);
    const from = await (token_use === 'access'
      ? this.#ofAccessToken(token, jkt)
      : this.#ofSessionToken(token, client.origin));

    if (![aud].flat().includes(audience)) throw refusal('The token is for another audience.');
    if (issuer !== undefined && !(await this.#isOf(from, issuer.replace(/\/$/, ''))))
      throw refusal("The token is another issuer's.");
    // A publishable key is unique on the server, and any other audience only in its organization.
    if (
      issuer === undefined &&
      URL.canParse(audience) &&
      (await firstHolderOf(this.database, audience)) !== from.organizationId
    )
      throw refusal("Validate this token with your organization's issuer: add &issuer=….");
    return { valid: true, token_use: token_use === 'access' ? 'access' : 'session' };
  }

  /** Either of an organization's issuers names it, since an API's callers move from one to the other in their own time. */
  async #isOf(from: Issuer, issuer: string): Promise<boolean> {
    if (issuer === from.issuer) return true;
    // Both end in the slug.
    if (issuer.split('/').at(-1) !== from.issuer.split('/').at(-1)) return false;
    const organization = await this.organizations.find(from.organizationId);
    return (
      organization !== undefined && issuersOf(this.settings.MELLON_PUBLIC_URL, organization).includes(issuer)
    );
  }

  async #ofAccessToken(token: string, jkt: string | undefined): Promise<Issuer> {
    const { claims } = (await this.accessTokens.read(token)) ?? {};
    if (!claims) throw refusal('The access token is not valid, or its session has ended.');
    if (claims.cnf && claims.cnf.jkt !== jkt)
      throw refusal(
        "The token is bound to a key. Check its DPoP proof, and send that key's thumbprint as jkt.",
      );
    return { organizationId: claims.org_id, issuer: claims.iss };
  }

  async #ofSessionToken(token: string, origin: string | undefined): Promise<Issuer> {
    const { organizationId, organizationSlug } = await this.sessions.identify(token, origin);
    return { organizationId, issuer: `${this.settings.MELLON_PUBLIC_URL}/${organizationSlug}` };
  }
}
