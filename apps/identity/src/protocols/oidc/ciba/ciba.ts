import { emailAddress, externalUserId, grants, hasCode, type MellonError } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import {
  errors,
  type BackchannelAuthenticationRequest,
  type CIBAConfiguration,
  type KoaContextWithOIDC,
} from 'oidc-provider';
import type { ActiveClient } from '../../../tenancy/clients/active-clients.js';
import { ownApplication } from '../../../tokens/claims/targets.js';
import { Approvals } from '../../../users/approvals/approvals.js';
import type { ApprovalFacts } from '../../../users/approvals/events.js';
import { UserDirectory } from '../../../users/user/directory.js';
import { verifiedAddress } from '../../../users/user/state.js';
import { hasUnprovenId } from '../../../users/user/vouching.js';
import { requestOf } from '../../relay/request.js';
import { clientOf } from '../client-metadata.js';
import { targetNamed } from '../resources.js';
import { asOidcError } from '../storage/request-limits.js';
import { approvalIdOf } from './approval-id.js';
import { checkBindingMessage, lifetimeOf, readAuthorizationDetails } from './parameters.js';
import { approvedDetails, pollSeconds } from './polls.js';

const unknownUser = (): Error => new errors.UnknownUserId('could not identify end-user');

function refuseIfGiven(name: string, value: string | undefined): undefined {
  if (value !== undefined) throw new errors.InvalidRequest(`${name} is not supported`);
}

/** An approval gives one token, so a request that names several APIs is refused. */
function apiOf(client: ActiveClient, resource: unknown): ApprovalFacts['api'] {
  const { indicator } = targetNamed(client, resource);
  return {
    name: client.apis.find(({ audience }) => audience === indicator)?.name ?? client.applicationName,
    audience: indicator.startsWith(ownApplication) ? null : indicator,
  };
}

/** CIBA Core 13. */
function asBackchannelError(error: unknown): never {
  if (hasCode(error, 'user_inactive', 'not_found')) throw unknownUser();
  if (!hasCode(error, 'access_denied')) asOidcError(error);
  throw Object.assign(new errors.AccessDenied((error as MellonError).message), {
    status: 403,
    statusCode: 403,
  });
}

/** Adds to the library's answers what it leaves out, and corrects an error's code and its claim to know user codes. */
export function completeCibaAnswer(ctx: KoaContextWithOIDC, route: string | undefined): void {
  const body = ctx.body as object;
  const lacksGrant =
    route === 'backchannel_authentication' && ctx.oidc.client?.grantTypeAllowed(grants.ciba) === false;
  if (ctx.status === 400 && lacksGrant) Object.assign(body, { error: 'unauthorized_client' });
  if (ctx.status !== 200) return;
  if (route === 'discovery') Object.assign(body, { backchannel_user_code_parameter_supported: false });
  if (route === 'backchannel_authentication') Object.assign(body, { interval: pollSeconds });
  if (route === 'token') Object.assign(body, approvedDetails(ctx));
}

/** Client-initiated backchannel authentication, in poll mode. Each request becomes an approval that waits for its user. */
@Injectable()
export class Ciba {
  readonly feature: CIBAConfiguration = {
    enabled: true,
    deliveryModes: ['poll'],
    processLoginHint: (ctx, hint) => this.#userNamed(ctx, hint),
    processLoginHintToken: (_, token) => refuseIfGiven('login_hint_token', token),
    verifyUserCode: (_, __, code) => refuseIfGiven('user_code', code),
    validateRequestContext: (_, context) => refuseIfGiven('request_context', context),
    validateBindingMessage: (_, message) => checkBindingMessage(message),
    triggerAuthenticationDevice: (ctx, request) =>
      this.#ask(ctx, request).catch(async (error: unknown) => {
        await request.destroy();
        asBackchannelError(error);
      }),
  };

  constructor(
    private readonly users: UserDirectory,
    private readonly approvals: Approvals,
  ) {}

  async #userNamed(ctx: KoaContextWithOIDC, hint = ''): Promise<string | undefined> {
    if (!externalUserId.safeParse(hint).success) return undefined;
    const named = await this.users.selfNamed(requestOf(ctx).organization.id, hint);
    // Anybody could have signed up with somebody's address as their id, and would read what is meant for that person.
    const address = emailAddress.safeParse(hint).data;
    return named.find((user) => !address || !hasUnprovenId(user) || verifiedAddress(user) === address)?.id;
  }

  async #ask(ctx: KoaContextWithOIDC, request: BackchannelAuthenticationRequest): Promise<void> {
    const { organization, context } = requestOf(ctx);
    const params = ctx.oidc.params as Partial<Record<string, string>>;
    const client = clientOf(ctx.oidc.client);
    await this.approvals.request(
      await this.users.get(organization.id, request.accountId ?? ''),
      {
        id: approvalIdOf(request.jti),
        client,
        scopes: [...request.scopes],
        api: apiOf(client, request.resource),
        content: {
          bindingMessage: params.binding_message,
          authorizationDetails:
            params.authorization_details && readAuthorizationDetails(params.authorization_details),
        },
        lifetimeSeconds: lifetimeOf(ctx),
      },
      context,
    );
  }
}
