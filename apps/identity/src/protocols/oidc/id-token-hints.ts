import type Provider from 'oidc-provider';
import { errors } from 'oidc-provider';

/** Makes the library take only ID tokens as hints, and find the right user in them. */
export function adaptIdTokenHints({ IdToken }: Provider): void {
  const validate = IdToken.validate.bind(IdToken);
  IdToken.validate = async (token, client) => {
    const hint = await validate(token, client);
    const { token_use, sub, user_id } = hint.payload;
    // A logout token has an ID token's issuer, audience and subject, which is all that the library checks.
    if (token_use === 'logout')
      throw new errors.InvalidRequest('id_token_hint must be an ID token, and this is a logout token');
    // The library takes `sub` for the user's own id. An external id may be somebody else's by now.
    return { ...hint, payload: { ...hint.payload, sub: user_id ?? sub } };
  };
}
