import type Provider from 'oidc-provider';
import { errors } from 'oidc-provider';

/** A logout token has an ID token's issuer, audience and subject, which is all that the library checks of a hint. */
export function refuseLogoutTokensAsHints({ IdToken }: Provider): void {
  const validate = IdToken.validate.bind(IdToken);
  IdToken.validate = async (token, client) => {
    const hint = await validate(token, client);
    if (hint.payload.token_use === 'logout')
      throw new errors.InvalidRequest('id_token_hint must be an ID token, and this is a logout token');
    return hint;
  };
}
