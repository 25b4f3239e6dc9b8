import type { ceremonyCalls } from './calls/ceremony.js';
import type { accountCalls } from './calls/identity-accounts.js';
import type { logoutCalls } from './calls/identity-logout.js';
import type { upstreamCalls } from './calls/identity-upstream.js';
import type { identityCalls } from './calls/identity.js';
import type { samlIdpCalls } from './calls/saml-idp.js';
import type { ContextOf, InputOf, OutputOf } from './operation.js';
import type { routes } from './routes/route-table.js';

type Operations = typeof routes &
  typeof identityCalls &
  typeof accountCalls &
  typeof logoutCalls &
  typeof samlIdpCalls &
  typeof upstreamCalls &
  typeof ceremonyCalls;

// A handler's signature, by the name of its operation.
export type Input<Name extends keyof Operations> = InputOf<Operations[Name]>;
export type Context<Name extends keyof Operations> = ContextOf<Operations[Name]>;
export type Output<Name extends keyof Operations> = Promise<OutputOf<Operations[Name]>>;
