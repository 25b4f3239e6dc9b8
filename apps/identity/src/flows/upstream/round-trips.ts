import { hash } from 'node:crypto';
import { MellonError, type CallContext, type Input, type UpstreamFailure } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { UpstreamAttempts, type UpstreamResult } from '../../sign-in/upstream/attempts.js';
import { allowedRedirect, type ActiveApplication } from '../../tenancy/applications/active-applications.js';
import { Connections } from '../../tenancy/connections/connections.js';
import type { Connection } from '../../tenancy/connections/decider.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';

export type Homecoming = Input<'finishOwnIdentityLink'>;

const failures: Record<UpstreamFailure['reason'], string> = {
  cancelled: 'The user declined at the provider.',
  unavailable: 'The provider cannot be reached. Try again shortly.',
  not_admitted: 'That account is of a domain or tenant that the connection does not admit.',
  refused: "The provider's answer was refused. An administrator can test the connection to learn why.",
};

export const upstreamFailed = ({ reason }: UpstreamFailure): MellonError =>
  new MellonError('upstream_failed', failures[reason], { extra: { reason } });

export const noSuchResult = (): MellonError =>
  new MellonError(
    'challenge_not_found',
    'The result has expired or has been used, or it belongs to another verifier, application or session.',
  );

/** `owner` names the application or the session that began. */
export const bindingOf = (owner: string, { code_verifier }: Homecoming): string =>
  `${owner} ${hash('sha256', code_verifier, 'base64url')}`;

/** The way from an application's own page to a provider and back. That page has no cookie of Mellon's, so PKCE binds the two ends. */
@Injectable()
export class RoundTrips {
  constructor(
    private readonly attempts: UpstreamAttempts,
    private readonly connections: Connections,
    private readonly organizations: OrganizationDirectory,
    private readonly settings: IdentitySettings,
  ) {}

  /** Resolves to the URL to send the browser to. */
  async begin(
    owner: string,
    application: ActiveApplication,
    { connection: slug, redirect_url, code_challenge, login_hint }: Input<'startConnectionSignIn'>,
    context: CallContext,
  ): Promise<string> {
    const returnTo = allowedRedirect(application, redirect_url);
    if (!returnTo)
      throw MellonError.invalid([
        { path: 'redirect_url', message: "must lie under one of the application's allowed origins" },
      ]);
    const attempt = {
      organization: await this.organizations.get(application.organizationId, {}),
      connection: await this.enabledConnection(application, slug),
      boundTo: `${owner} ${code_challenge}`,
      returnTo,
      loginHint: login_hint,
    };
    return this.settings.MELLON_PUBLIC_URL + (await this.attempts.begin(attempt, context));
  }

  /** A wrong verifier finds nothing, and spends nothing. */
  async collect(owner: string, homecoming: Homecoming): Promise<UpstreamResult> {
    const result = await this.attempts.collect(bindingOf(owner, homecoming), homecoming.result);
    if (!result) throw noSuchResult();
    return result;
  }

  async enabledConnection({ organizationId }: ActiveApplication, idOrSlug: string): Promise<Connection> {
    const connection = await this.connections.get(organizationId, idOrSlug);
    if (connection.enabled) return connection;
    throw new MellonError('forbidden', `The connection "${connection.slug}" is switched off.`, {
      extra: { reason: 'switched_off' },
    });
  }
}
