import { isDeepStrictEqual } from 'node:util';
import { MellonError, takesBody, type FieldProblem, type Route } from '@mellon/contracts';
import type { FastifyRequest } from 'fastify';
import { isRecord, unknownFields } from './unknown-fields.js';

type Fields = Record<string, unknown>;
type Request = Pick<FastifyRequest, 'params' | 'query' | 'headers' | 'body'>;

const mostProblemsReported = 10;
const longestPath = 200;

/** Fields that would have no effect beside one of these others. */
const excludedBy = {
  page: ['cursor', 'limit'],
  pageSize: ['cursor', 'limit'],
  ttl_seconds: ['ticket_id'],
  vouched: ['ticket_id'],
  external_user_id: ['entity_id'],
};

/** Aliases of fields. An alias is used only when the field itself is absent. */
const firstNames = {
  external_user_id: 'external_id',
  claim_type: 'claimType',
  client_settable: 'clientSettable',
  validation_rules: 'validationRules',
};

const signUpRoutes = ['startSignUp', 'finishSignUp', 'startQrSignUp'];
const addressAtSignUp =
  'cannot be given at sign-up, because nobody has verified it. Once your backend has, it can set the address with PUT /v1/users/{user}';

/** The path and the headers hold only text. */
const says = (value: unknown, text: unknown): boolean => value === text || JSON.stringify(value) === text;

function unknown(route: Route, fields: Fields): FieldProblem[] {
  return unknownFields(route.input, fields).map((path) => ({
    path,
    message:
      path === 'email' && signUpRoutes.includes(route.id)
        ? addressAtSignUp
        : 'is not a field of this request',
  }));
}

function misplaced(route: Route, { query, body }: Request): FieldProblem[] {
  const [unread, message] = takesBody(route)
    ? [query, 'is in the query, and this request reads only its body']
    : [body, 'is in the body, and this request reads only its query'];
  return Object.keys(isRecord(unread) ? unread : {}).map((path) => ({ path, message }));
}

function overruled(route: Route, fields: Fields, prevailing: Fields): FieldProblem[] {
  const has = (name: string): boolean =>
    Object.hasOwn(fields, name) && Object.hasOwn(route.input.shape, name);
  return [
    ...Object.entries(excludedBy).flatMap(([path, others]) => {
      const other = has(path) && others.find(has);
      return other ? [{ path, message: `cannot be given together with ${other}` }] : [];
    }),
    ...Object.entries(firstNames)
      .filter(([path, first]) => has(path) && has(first) && !isDeepStrictEqual(fields[path], fields[first]))
      .map(([path, first]) => ({ path, message: `is another name for ${first}, and differs from it` })),
    ...Object.keys(prevailing)
      .filter((path) => has(path) && !says(fields[path], prevailing[path]))
      .map((path) => ({ path, message: 'differs from the value in the path or a header' })),
  ];
}

/**
 * Gathers a route's input, and refuses by name whatever would be dropped on the way to its handler. That is done
 * here and not in the schemas, because a service must ignore what a later release of another one adds to a call.
 */
export function inputOf(route: Route, request: Request, fixed: Fields): Fields {
  const { params, query, headers, body = {} } = request;
  const fields = takesBody(route) ? body : query;
  if (!isRecord(fields))
    throw MellonError.invalid([{ path: '', message: 'The body must be a JSON object.' }]);

  const fromHeaders = Object.entries(route.headers ?? {}).flatMap(([field, header]) =>
    headers[header] === undefined ? [] : [[field, headers[header]] as const],
  );
  const prevailing = { ...Object.fromEntries(fromHeaders), ...(params as Fields), ...fixed };

  // Others, such as /.well-known, are fetched by software that may add a query of its own.
  if (/^\/(v1|api\/admin)\//.test(route.path)) {
    const problems = [
      ...unknown(route, fields),
      ...misplaced(route, request),
      ...overruled(route, fields, prevailing),
    ];
    if (problems.length > 0) {
      throw MellonError.invalid(
        problems
          .slice(0, mostProblemsReported)
          .map(({ path, message }) => ({ path: path.slice(0, longestPath), message })),
      );
    }
  }
  return { ...fields, ...prevailing };
}
