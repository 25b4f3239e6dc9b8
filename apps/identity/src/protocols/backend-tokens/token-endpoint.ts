import { unescape } from 'node:querystring';
import { isRefusal, MellonError } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { ApplicationKeys } from '../../tokens/backend-keys/application-keys.js';
import { formText, type RelayedRequest, type Reply, type Routes } from '../relay/request.js';

const tokenRequest = z.object({ grant_type: formText, client_id: formText, client_secret: formText });

function credentialsIn(
  request: RelayedRequest,
  form: z.infer<typeof tokenRequest>,
): [id: string, secret: string] {
  const basic = /^Basic +(\S+)$/i.exec(request.raw.headers.authorization ?? '')?.[1];
  if (!basic) return [form.client_id, form.client_secret];
  // RFC 6749 2.3.1 has both form-encoded.
  const [id = '', secret = ''] = Buffer.from(basic, 'base64')
    .toString()
    .split(':')
    .map((part) => unescape(part));
  return [id, secret];
}

/** Gives an application's backend a token for `/v1`, as OAuth's client credentials do. */
@Injectable()
export class TokenEndpoint {
  readonly routes: Routes<RelayedRequest> = { 'POST /oauth/token': (request) => this.#issue(request) };

  constructor(private readonly keys: ApplicationKeys) {}

  async #issue(request: RelayedRequest): Promise<Reply> {
    let form: z.infer<typeof tokenRequest>;
    try {
      form = request.form(tokenRequest);
    } catch (error) {
      return {
        status: 400,
        json: { error: 'invalid_request', error_description: MellonError.from(error).message },
      };
    }

    if (form.grant_type !== 'client_credentials')
      return {
        status: 400,
        json: {
          error: 'unsupported_grant_type',
          error_description: 'grant_type must be client_credentials.',
        },
      };
    const issued = await this.keys.exchange(...credentialsIn(request, form)).catch((error: unknown) => {
      if (!isRefusal(error)) throw error;
    });
    if (!issued) {
      const json = {
        error: 'invalid_client',
        error_description:
          "Give an active application's publishable key as client_id, and a secret key of its as client_secret.",
      };
      return { status: 401, json, headers: { 'www-authenticate': 'Basic' } };
    }
    // Some of TryMellon's clients read it bare, and others in the envelope.
    const data = { access_token: issued.token, token_type: 'Bearer', expires_in: issued.seconds };
    return { json: { ...data, ok: true, data } };
  }
}
