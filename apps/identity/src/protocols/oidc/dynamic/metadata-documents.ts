import { fromBrowser, hasCode, MellonError } from '@mellon/contracts';
import {
  digestOf,
  OutgoingRequests,
  seconds,
  ShortLivedStore,
  StrangerLimits,
  type Fetched,
} from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { errors } from 'oidc-provider';
import { z } from 'zod';
import { ActiveClients } from '../../../tenancy/clients/active-clients.js';
import { DynamicClients, type SelfDescribed } from '../../../tenancy/clients/dynamic-clients.js';
import type { IssuerRequest } from '../../relay/request.js';
import { asOidcError } from '../storage/request-limits.js';
import { describedBy } from './metadata.js';

const mostBytes = 5120;
const keptSeconds = { least: 5 * seconds.minute, most: seconds.day };

// The cause is not told, since it would show a stranger what Mellon can reach.
const unreadable = `Its URL must be at a public address, and answer 200 at once, with at most ${mostBytes} bytes.`;

function refuse(problem: string): never {
  throw MellonError.invalid([{ path: '', message: problem }]);
}

/** One spelling for each document, so that what a user is shown is what is fetched. */
function checkUrl(clientId: string): void {
  const url = URL.parse(clientId);
  if (
    url?.href !== clientId ||
    url.pathname === '/' ||
    url.username ||
    url.password ||
    clientId.includes('#') ||
    clientId.length > 500
  )
    refuse(
      'Its URL must be in normal form, with a path and at most 500 characters, and without a fragment or user name.',
    );
}

function documentIn({ status, body }: Fetched, clientId: string): SelfDescribed {
  if (status !== 200) refuse(unreadable);
  let document: unknown;
  try {
    document = JSON.parse(body);
  } catch {
    refuse('It is not JSON.');
  }
  if (!z.object({ client_id: z.literal(clientId) }).safeParse(document).success)
    refuse('Its client_id must be its own URL.');
  const described = describedBy(document, 'none');
  if (
    described.tokenEndpointAuthMethod.startsWith('client_secret') ||
    'client_secret' in (document as object)
  )
    refuse('It is public, so it can have no secret. Use none or private_key_jwt.');
  return described;
}

function lifetimeOf({ headers }: Fetched): number {
  const maxAge = Number(/max-age=(\d+)/i.exec(headers['cache-control'] ?? '')?.[1] ?? 0);
  return Math.min(Math.max(maxAge, keptSeconds.least), keptSeconds.most);
}

/**
 * Client ID metadata documents: the client's id is the URL of its metadata. Mellon stores such a client like any other,
 * so that it has consents and sessions and can be revoked, which the library's own support would not give it.
 */
@Injectable()
export class MetadataDocuments {
  constructor(
    private readonly dynamicClients: DynamicClients,
    private readonly activeClients: ActiveClients,
    private readonly outgoing: OutgoingRequests,
    private readonly store: ShortLivedStore,
    private readonly strangers: StrangerLimits,
  ) {}

  /** Before an authorization request, reads its client's document unless that was done lately. */
  async refresh(clientId: string, request: IssuerRequest): Promise<void> {
    if (!clientId.startsWith('https://')) return;
    await this.#refresh(clientId, request).catch((error: unknown) => {
      if (!hasCode(error, 'validation_error')) asOidcError(error);
      throw new errors.InvalidClient(
        `The client's metadata document is refused. ${MellonError.from(error).message}`,
      );
    });
  }

  async #refresh(clientId: string, { organization, context }: IssuerRequest): Promise<void> {
    const key = `oidc:${organization.id}:document:${digestOf(clientId)}`;
    if (
      (await this.store.get(key)) !== undefined &&
      (await this.activeClients.find(organization.id, clientId))
    )
      return;
    if (await this.dynamicClients.isAdministered(organization.id, clientId)) return;
    const host = await this.dynamicClients.hostIn(organization.id);
    if (!host?.clientMetadataDocumentsEnabled)
      refuse('An administrator can switch on clientMetadataDocumentsEnabled for an application.');
    checkUrl(clientId);

    await this.strangers.create('dynamic_client', host.applicationId, context);
    const fetched = await this.outgoing.get(clientId, { mostBytes }).catch(() => refuse(unreadable));
    await this.dynamicClients.follow(
      host,
      clientId,
      documentIn(fetched, clientId),
      fromBrowser(context, organization),
    );
    await this.store.put(key, '', lifetimeOf(fetched) * 1000);
  }
}
