import { fromBrowser, hasCode, MellonError } from '@mellon/contracts';
import { StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { DynamicClients } from '../../../tenancy/clients/dynamic-clients.js';
import { epochSeconds } from '../../../tokens/issuing/session-tokens.js';
import type { IssuerRequest, Reply, Routes } from '../../relay/request.js';
import { describedBy } from './metadata.js';

const mostBytes = 10_000;

function refusalFor(error: unknown): Reply {
  const { message, refusal } = MellonError.from(error);
  const error_description = [message, refusal.hint].filter(Boolean).join(' ');
  if (hasCode(error, 'rate_limit_exceeded'))
    return {
      status: 429,
      json: { error: 'temporarily_unavailable', error_description },
      headers: { 'retry-after': String(refusal.retryAfterSeconds) },
    };
  if (!hasCode(error, 'validation_error')) throw error;
  const isRedirect = refusal.details?.some(({ path }) => /^redirect/.test(path));
  return {
    status: 400,
    json: { error: isRedirect ? 'invalid_redirect_uri' : 'invalid_client_metadata', error_description },
  };
}

/** Dynamic client registration (RFC 7591). The library's own would store secrets in the clear, and take any metadata. */
@Injectable()
export class Registration {
  readonly routes: Routes<IssuerRequest> = {
    'POST /reg': (request) => this.#register(request).catch(refusalFor),
  };

  constructor(
    private readonly clients: DynamicClients,
    private readonly strangers: StrangerLimits,
  ) {}

  /** What an issuer's discovery document says of dynamic clients. */
  async announced({ organization, provider }: IssuerRequest): Promise<object> {
    const host = await this.clients.hostIn(organization.id);
    return {
      ...(host?.dynamicRegistrationEnabled && { registration_endpoint: `${provider.issuer}/reg` }),
      ...(host?.clientMetadataDocumentsEnabled && { client_id_metadata_document_supported: true }),
    };
  }

  async #register(request: IssuerRequest): Promise<Reply> {
    const { organization, context } = request;
    const host = await this.clients.hostIn(organization.id);
    if (!host?.dynamicRegistrationEnabled) {
      const error_description =
        'Clients cannot register here. An administrator can switch on dynamicRegistrationEnabled for an application.';
      return { status: 403, json: { error: 'access_denied', error_description } };
    }

    const given = request.form(z.unknown());
    if (Buffer.byteLength(JSON.stringify(given)) > mostBytes)
      throw MellonError.invalid([{ path: '', message: `The metadata is larger than ${mostBytes} bytes.` }]);
    const described = describedBy(given, 'client_secret_basic');
    await this.strangers.create('dynamic_client', host.applicationId, context);
    const client = await this.clients.register(host, described, fromBrowser(context, organization));
    return {
      status: 201,
      json: {
        client_id: client.clientId,
        client_id_issued_at: epochSeconds(client.createdAt),
        ...(client.secret && { client_secret: client.secret, client_secret_expires_at: 0 }),
        client_name: client.clientName,
        application_type: client.applicationType,
        redirect_uris: client.redirectUris,
        grant_types: client.grantTypes,
        response_types: client.responseTypes,
        token_endpoint_auth_method: client.tokenEndpointAuthMethod,
        jwks: client.jwks ?? undefined,
        jwks_uri: client.jwksUri ?? undefined,
      },
    };
  }
}
