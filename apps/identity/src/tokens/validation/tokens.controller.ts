import { MellonError, routes, type Context, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { decodeJwt, type JWTPayload } from 'jose';
import { AccessTokens } from './access-tokens.js';
import { SessionValidator } from './validator.js';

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
    private readonly sessions: SessionValidator,
    private readonly accessTokens: AccessTokens,
  ) {}

  @Handles(routes.validateToken)
  async validate(
    { audience }: Input<'validateToken'>,
    { principal: { token }, client }: Context<'validateToken'>,
  ): Output<'validateToken'> {
    const { aud, token_use } = unverifiedClaims(token);
    if (token_use !== 'access') await this.sessions.identify(token, client.origin);
    else if (!(await this.accessTokens.read(token)))
      throw new MellonError(
        'invalid_session_token',
        'The access token is not valid, or its session has ended.',
      );

    if (![aud].flat().includes(audience))
      throw new MellonError('invalid_session_token', 'The token is for another audience.');
    return { valid: true, token_use: token_use === 'access' ? 'access' : 'session' };
  }
}
