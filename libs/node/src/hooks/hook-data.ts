// Made by `npm run generate` from the contracts. Do not edit it.

export interface HookRequestData {
  version: 1;
  id: string;
  point: "sign_up" | "sign_in" | "token" | "password";
  timestamp: string;
  /** An administrator is trying the hook, and the user is made up. */
  test: boolean;
  organization: {
    id: string;
    slug: string;
  };
  application: {
    id: string;
    slug: string;
  };
  client: {
    id: string;
    name: string;
  } | null;
  user: {
    id: string;
    /** It is false until the sign-up has been stored, which may still fail. */
    exists: boolean;
    external_user_id: string;
    type: "person" | "entity";
    email: string | null;
    email_verified: boolean;
    given_name: string | null;
    family_name: string | null;
    locale: string | null;
    roles: string[];
    second_factor: "totp" | "email" | null;
  } | null;
  method:
    | "passkey"
    | "qr"
    | "bridge"
    | "device"
    | "ciba"
    | "email_code"
    | "password"
    | "magic_link"
    | "federated"
    | "impersonation"
    | null;
  amr: string[];
  single_sign_on: boolean;
  /** The passkey has just been made in a recovery, by a mailed code or by a link. */
  recovery: "code" | "link" | null;
  connection: {
    id: string;
    slug: string;
  } | null;
  company: {
    id: string;
    slug: string;
  } | null;
  session_id: string | null;
  /** The network address of whoever made the request. */
  address: string | null;
  user_agent: string | null;
  token: {
    /** OAuth's name for it, `session` for a session token, or `saml` for an assertion. */
    grant_type: string;
    /** The tokens that this answer may add claims to. */
    kinds: ("session" | "access" | "id" | "assertion")[];
    audience: string[];
    scopes: string[];
  } | null;
  password: string | null;
}

export interface HookAnswerByPoint {
  sign_up: {
    /** @maxItems 100 */
    roles?: string[];
    claims?: {
      [k: string]: unknown;
    };
  };
  sign_in: {
    require_second_factor?: boolean;
  };
  token: {
    claims?: {
      [k: string]: unknown;
    };
    id_token_claims?: {
      [k: string]: unknown;
    };
  };
  password: {
    valid: boolean;
  };
}
