import { bodyLimits, excessIn, MellonError } from '@mellon/contracts';
import { isFault, Logger } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { printable } from '../../tenancy/hooks/reply.js';
import { Directories } from '../../users/directories/directories.js';
import { noSuchResource } from '../../users/directories/directory-users.js';
import type { Reach } from '../../users/directories/reach.js';
import { DirectoryLog } from '../../users/directories/request-log.js';
import type { IssuerRequest, Reply, Routes } from '../relay/request.js';
import { describeResourceTypes, describeSchemas, serviceProviderConfig } from './discovery.js';
import { badRequest, scimErrorOf } from './errors.js';
import { fieldOf } from './patch.js';
import { listResponse, ScimResources, type Call } from './resources.js';
import { resourceTypes } from './schemas.js';

interface Answer {
  status: number;
  body?: object;
  headers?: Record<string, string>;
}

const methods = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;

const discoveryNames = ['ServiceProviderConfig', 'ResourceTypes', 'Schemas'];

const segmentsOf = ({ params }: Pick<IssuerRequest, 'params'>): string[] =>
  (params['*'] ?? '').split('/').filter(Boolean);

const ok = (body: object | undefined): Answer => ({ status: body ? 200 : 204, body });

const refusal = (status: number, detail: string): Answer => ({
  status,
  body: { ...scimErrorOf(new MellonError('forbidden', detail)).body, status: String(status) },
});

function bodyOf(request: IssuerRequest): unknown {
  const { method = '', headers } = request.raw;
  if (['GET', 'DELETE'].includes(method) || discoveryNames.includes(segmentsOf(request)[0] ?? ''))
    return undefined;
  if (!headers['content-type']?.includes('json'))
    throw new MellonError('unsupported_media_type', 'Send application/scim+json.');
  let body: unknown;
  try {
    body = request.form(z.unknown());
  } catch {
    throw badRequest('invalidSyntax', 'The body is not valid JSON.');
  }
  const excess = excessIn(body, { ...bodyLimits, depth: 10 });
  if (excess) throw new MellonError('payload_too_large', `The body ${excess}.`);
  return body;
}

function namesIn(parameters: unknown, name: string): string[] {
  const names = [fieldOf(parameters, name) ?? []]
    .flat()
    .flatMap((each) => (typeof each === 'string' ? each.split(',') : []));
  if (names.length > 100) throw badRequest('invalidValue', `${name} may name 100 attributes at most.`);
  return names.filter(Boolean);
}

function discover(url: string, name: string, id: string | undefined): object | undefined {
  if (name === 'ServiceProviderConfig') return id === undefined ? serviceProviderConfig(url) : undefined;
  const all = name === 'Schemas' ? describeSchemas(url) : describeResourceTypes(url);
  return id === undefined ? listResponse(all) : all.find((each) => each.id === id);
}

/** SCIM 2.0 (RFC 7644), under each organization's issuer. The bearer token says which directory is asking. */
@Injectable()
export class ScimEndpoints {
  readonly routes: Routes<IssuerRequest> = Object.fromEntries(
    methods.map((method) => [`${method} /scim/v2/*`, (request: IssuerRequest) => this.#serve(request)]),
  );

  constructor(
    private readonly directories: Directories,
    private readonly resources: ScimResources,
    private readonly log: DirectoryLog,
    private readonly logger: Logger,
  ) {}

  async #serve(request: IssuerRequest): Promise<Reply> {
    const [, token] = /^Bearer +(\S+)$/i.exec(request.raw.headers.authorization ?? '') ?? [];
    const reach = token ? await this.directories.reachOf(request.organization.id, token) : undefined;
    const { status, body, headers } = reach
      ? await this.#logged(request, reach)
      : {
          ...refusal(401, "Send a directory's token as a bearer token."),
          headers: { 'www-authenticate': 'Bearer' },
        };
    return { status, headers, type: 'application/scim+json', body: body ? JSON.stringify(body) : '' };
  }

  async #logged(request: IssuerRequest, reach: Reach): Promise<Answer> {
    let body: unknown;
    let answer: Answer;
    try {
      answer = await this.#answer(request, reach, (body = bodyOf(request)));
    } catch (thrown) {
      const error = MellonError.from(thrown);
      if (isFault(error))
        this.logger.error({ requestId: request.context.requestId, error }, 'SCIM request failed');
      answer = scimErrorOf(error);
    }

    const { status } = answer;
    const shown = (text: unknown): string | null =>
      status >= 400 && typeof text === 'string' ? printable(text, 500) : null;
    // The query is left out, since a filter names people.
    await this.log.add(reach.directoryId, {
      ...{ method: request.raw.method ?? '', path: printable(`/${request.params['*'] ?? ''}`, 200), status },
      subject: shown(fieldOf(body, 'userName') ?? fieldOf(body, 'displayName')),
      detail: shown(fieldOf(answer.body, 'detail')),
    });
    return answer;
  }

  async #answer(
    { raw: { method }, params, query, provider, context }: IssuerRequest,
    reach: Reach,
    body: unknown,
  ): Promise<Answer> {
    const url = `${provider.issuer}/scim/v2`;
    const [name = '', id, ...beyond] = segmentsOf({ params });
    const notAllowed = refusal(405, `${method ?? ''} is not taken here.`);
    if (discoveryNames.includes(name)) {
      const found = discover(url, name, id);
      if (!found) throw noSuchResource();
      return method === 'GET' ? ok(found) : notAllowed;
    }
    if (name === 'Bulk' || name === 'Me') return refusal(501, `/${name} is not supported.`);

    const isSearch = (id ?? name) === '.search';
    const parameters = isSearch ? body : Object.fromEntries(query);
    const call: Call = {
      reach,
      view: {
        directoryId: reach.directoryId,
        url,
        attributes: namesIn(parameters, 'attributes'),
        excludedAttributes: namesIn(parameters, 'excludedAttributes'),
      },
      context: { ...context, actor: { type: 'directory', id: reach.directoryId } },
    };
    const types = resourceTypes.filter(
      ({ endpoint }) => endpoint === name || name === '.search' || name === '',
    );
    const [type] = types;
    if (!type || beyond.length > 0) throw noSuchResource();
    if (isSearch ? method === 'POST' : method === 'GET' && id === undefined)
      return ok(await this.resources.search(types, parameters, call));
    if (isSearch || types.length > 1) return notAllowed;

    if (id === undefined) {
      if (method !== 'POST') return notAllowed;
      const created = await this.resources.create(type, body, call);
      return { status: 201, body: created, headers: { location: `${url}/${name}/${String(created.id)}` } };
    }
    switch (method) {
      case 'GET':
        return ok(await this.resources.get(type, id, call));
      case 'PUT':
        return ok(await this.resources.replace(type, id, body, call));
      case 'PATCH':
        return ok(await this.resources.patch(type, id, body, call));
      case 'DELETE':
        return ok(await this.resources.delete(type, id, call).then(() => undefined));
      default:
        return notAllowed;
    }
  }
}
