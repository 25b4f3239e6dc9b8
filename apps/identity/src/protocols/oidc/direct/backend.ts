import type { ConfigNumbers } from '../../../kernel/config/server-config.js';
import { hookAt } from '../../../tenancy/applications/hook-state.js';
import type { ActiveClient } from '../../../tenancy/clients/active-clients.js';
import type { Target } from '../../../tokens/claims/targets.js';

export type Fields = Partial<Record<string, string>>;

/** A client that has proved itself with its secret, at one of its organization's issuers. */
export interface Backend {
  client: ActiveClient;
  organizationId: string;
  domain: string | undefined;
  issuer: string;
  config: ConfigNumbers;
}

/** The client may use this grant, and its tokens need neither a proof of a key nor a hook's word. */
export const getsPlainTokens = (
  client: ActiveClient,
  grantType: ActiveClient['grantTypes'][number],
  target: Target,
): boolean =>
  client.grantTypes.includes(grantType) &&
  !client.requireDpop &&
  !hookAt([...client.hooks, ...target.hooks], 'token');
