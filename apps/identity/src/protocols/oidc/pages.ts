import type { Configuration, KoaContextWithOIDC } from 'oidc-provider';
import type { LoginRequest } from '../../sign-in/login-requests/login-request.js';

/** This layer knows no HTML, so `flows` supplies the pages that oidc-provider shows by itself. */
export type ProtocolPages = Pick<NonNullable<Configuration['features']>, 'deviceFlow' | 'rpInitiatedLogout'> &
  Pick<Configuration, 'renderError'> & {
    /** Answers an authorization request with its login's first page. */
    login: (ctx: KoaContextWithOIDC, login: LoginRequest) => void;
    /** Sees the answer with which a browser leaves its login. */
    afterLogin: (ctx: KoaContextWithOIDC) => void;
    notFound: (ctx: KoaContextWithOIDC) => void;
  };
