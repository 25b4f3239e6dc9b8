import { element } from '../../dom.js';
import { fieldsOf, prose, type Schema } from './schema.js';

type Content = Record<string, { schema?: Schema } | undefined>;

interface Operation {
  operationId: string;
  summary: string;
  description?: string;
  tags: string[];
  security: object[];
  parameters: { name: string; in: string; required: boolean; schema: Schema }[];
  requestBody?: { content: Content };
  responses: Record<string, { description: string; content?: Content }>;
}

export interface OpenApi {
  paths: Record<string, Record<string, Operation>>;
}

export interface AsyncApi {
  components: { messages: Record<string, { name: string; summary?: string; payload: Schema }> };
}

export interface Entry {
  id: string;
  group: string;
  kind: string;
  name: string;
  summary: string;
  /** What a search looks through. */
  text: string;
  details: () => (Node | string)[];
}

function part(heading: string, schema: Schema = {}): (Node | string)[] {
  const fields = fieldsOf(schema);
  return fields.length > 0 ? [element('h3', '', heading), ...fields] : [];
}

function detailsOf({
  description,
  security,
  parameters,
  requestBody,
  responses,
}: Operation): (Node | string)[] {
  const credentials = security.map((each) => Object.keys(each)[0]?.replace('-', ' ') ?? 'none').join(' or ');
  const parametersIn = (place: string): Schema => ({
    properties: Object.fromEntries(
      parameters.filter((each) => each.in === place).map(({ name, schema }) => [name, schema]),
    ),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  });
  const [[status, success] = ['', undefined], ...failures] = Object.entries(responses);
  return [
    element('p', '', `Credential: ${credentials}. `, ...prose(description)),
    ...['path', 'query', 'header'].flatMap((place) => part(`In the ${place}`, parametersIn(place))),
    ...part('Body', requestBody?.content['application/json']?.schema),
    element('h3', '', `Answer: ${[status, ...Object.keys(success?.content ?? {})].join(', ')}`),
    ...fieldsOf(success?.content?.['application/json']?.schema ?? {}),
    element('h3', '', 'Refusals'),
    element(
      'ul',
      'fields',
      ...failures.map(([code, failure]) => element('li', '', `${code}: `, ...prose(failure.description))),
    ),
  ];
}

export function entriesOf({ paths }: OpenApi, { components }: AsyncApi): Entry[] {
  const routes = Object.entries(paths).flatMap(([path, byMethod]) =>
    Object.entries(byMethod).map(([method, operation]) => ({
      ...{
        id: operation.operationId,
        group: operation.tags[0] ?? '',
        kind: method.toUpperCase(),
        name: path,
      },
      summary: operation.summary,
      text: JSON.stringify([
        method,
        path,
        operation.operationId,
        operation.summary,
        operation.parameters,
        operation.requestBody,
      ]),
      details: () => detailsOf(operation),
    })),
  );
  const events = Object.entries(components.messages).map(([id, { name, summary = '', payload }]) => ({
    ...{ id, group: 'Events', kind: 'EVENT', name, summary },
    text: JSON.stringify([name, summary, payload.properties?.data]),
    details: () => part('CloudEvent', payload),
  }));
  return [...routes, ...events];
}
