import { existing } from '@mellon/event-store';
import Provider, {
  type Adapter,
  type AdapterPayload,
  type Interaction as LibraryInteraction,
  type InteractionResults,
  type KoaContextWithOIDC,
  type PromptDetail,
} from 'oidc-provider';
import type { LoginOutcome, StoredLoginRequest } from '../../../sign-in/login-requests/login-request.js';
import type { LoginRequestStore } from '../../../sign-in/login-requests/store.js';
import { leastAssurance } from '../../../tokens/claims/acr.js';
import { requestOf } from '../../relay/request.js';
import { describedDenial } from '../hook-errors.js';
import { scopesToAgree, wantedAcrValues } from '../requested-claims.js';
import { apisAskedFor } from '../resources.js';

interface Interaction extends AdapterPayload {
  returnTo: string;
  prompt: PromptDetail;
  params: Partial<Record<string, string>>;
  lastSubmission?: InteractionResults;
  result?: InteractionResults & { outcome?: LoginOutcome };
  deviceCode?: string;
}

const needsByPrompt: Partial<Record<string, StoredLoginRequest['needs']>> = {
  consent: 'consent',
  select_account: 'account',
  company: 'company',
};

const needsByReason: typeof needsByPrompt = { no_access: 'access', hook_failed: 'retry' };

function loginRequestOf(
  ctx: KoaContextWithOIDC,
  interaction: Interaction,
  expiresInSeconds: number,
): StoredLoginRequest {
  const { prompt, params, session, deviceCode, returnTo } = interaction;

  const loginNeeds = prompt.reasons.map((reason) => needsByReason[reason]).find(Boolean) ?? 'login';
  const { refusal, company } = prompt.details as { refusal?: string; company?: string };
  return {
    clientId: params.client_id ?? '',
    domain: requestOf(ctx).context.client.ownDomain?.name,
    needs: needsByPrompt[prompt.name] ?? loginNeeds,
    companySlug: params.company ?? company,
    refusal,
    needsSecondFactor: prompt.reasons.includes('second_factor'),
    userId: session?.accountId,
    scopes: ctx.oidc.client ? scopesToAgree(ctx) : [],
    apis: apisAskedFor(ctx),
    redirectUri: params.redirect_uri,
    assurance: leastAssurance(wantedAcrValues(ctx.oidc.claims)),
    loginHint: params.login_hint,
    forcesLogin: params.max_age !== undefined || params.prompt?.split(' ').includes('login'),
    locales: params.ui_locales,
    forDevice: deviceCode !== undefined,
    returnTo,
    expiresAt: Date.now() + expiresInSeconds * 1000,
    // The library saves a finished request again when it has to sign another user out first.
    outcome: interaction.result?.outcome,
    protocolState: { ...interaction, jti: undefined, result: undefined },
  };
}

/** The login request that the library has just saved, without reading it back. */
export function savedRequestOf(ctx: KoaContextWithOIDC, interaction: LibraryInteraction): StoredLoginRequest {
  return loginRequestOf(ctx, interaction as unknown as Interaction, interaction.remainingTTL);
}

/** One authorization request can take several login requests, so an outcome is added to those before it. */
function resultOf(
  outcome: LoginOutcome,
  { needs, refusal, protocolState }: StoredLoginRequest,
): InteractionResults {
  const { lastSubmission: earlier } = protocolState as Interaction;
  switch (outcome.type) {
    case 'signed_in': {
      const { userId: accountId, sessionId, amr } = outcome;
      return {
        ...earlier,
        create: {},
        select_account: {},
        login: { accountId, sessionId, amr },
        // The new login may be another user's. If it was for a company, its session says which.
        company: undefined,
        refused: false,
      };
    }
    case 'account_kept':
      return { ...earlier, select_account: {} };
    case 'company_chosen':
      return { ...earlier, company: outcome.slug };
    case 'retried':
      return { ...earlier };
    case 'consented':
      return { ...earlier, consent: {} };
    case 'refused':
      return { ...earlier, create: {}, select_account: {}, refused: true, refusal: outcome.message };
    case 'cancelled':
      return {
        error: 'access_denied',
        error_description: needs === 'access' ? describedDenial(refusal) : 'The user declined.',
      };
  }
}

/** What oidc-provider calls an interaction is stored as one of Mellon's login requests. */
export function interactionsOf(store: LoginRequestStore, organizationId: string): Partial<Adapter> {
  return {
    upsert: (id, payload, expiresIn = 0) =>
      store.save(
        organizationId,
        id,
        loginRequestOf(existing(Provider.ctx), payload as Interaction, expiresIn),
      ),
    async find(id) {
      const request = await store.load(organizationId, id);
      if (!request) return undefined;
      const { outcome, protocolState } = request;
      return { ...protocolState, jti: id, result: outcome && { ...resultOf(outcome, request), outcome } };
    },
    destroy: (id) => store.delete(organizationId, id),
  };
}
