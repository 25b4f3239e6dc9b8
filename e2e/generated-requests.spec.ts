import { afterAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import * as fc from 'fast-check';
import { furnishedTenant, inputFor } from './support/furnished-tenant.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { startReceiver } from './support/receiver.js';
import { awkward, spoil, valuesOf } from './support/schema-values.js';

const seed = Number(process.env.REQUESTS_SEED ?? 1);
const perOperation = Number(process.env.REQUESTS_PER_OPERATION ?? 12);

const receiver = await startReceiver();
afterAll(() => receiver[Symbol.asyncDispose]());
const mellon = useMellon({
  ...withoutKafka,
  MELLON_RATE_LIMIT_ADMIN: '1000000',
  MELLON_RATE_LIMIT_BACKEND: '1000000',
});

// After one of these has worked, the tenant is of no use to the next operation.
const ruinous =
  /^delete |suspend|archive|deactivate|revoke|purge|lock|status|logout|^put .*(applications|organizations)\/\{\w+\}$/;

const inUrl = (value) =>
  encodeURIComponent((typeof value === 'string' ? value : JSON.stringify(value)).toWellFormed());

/** Each case starts from a request that reaches the tenant's own things, and has some fields drawn or one spoilt. */
function casesFor({ parameters = [], requestBody }, working) {
  const fields = {
    ...Object.fromEntries(
      parameters.filter((each) => each.in !== 'header').map(({ name, schema }) => [name, schema]),
    ),
    ...requestBody?.content['application/json'].schema.properties,
  };
  const names = Object.keys(fields);
  if (names.length === 0) return fc.constant(working);

  const drawn = fc
    .subarray(names, { maxLength: Math.min(3, names.length) })
    .chain((some) => fc.record(Object.fromEntries(some.map((name) => [name, valuesOf(fields[name])]))));
  const broken = fc
    .constantFrom(...names)
    .chain((name) =>
      fc
        .tuple(
          name in working ? fc.constant(working[name]) : valuesOf(fields[name]),
          fc.array(fc.nat(), { maxLength: 3 }),
          awkward,
        )
        .map((parts) => ({ [name]: spoil(...parts) })),
    );
  return fc.oneof(drawn, { arbitrary: broken, weight: 2 }).map((changes) => ({ ...working, ...changes }));
}

async function send(method, template, { requestBody }, input, bearer) {
  const rest = { ...input };
  const path = template.replace(
    /\{(\w+)\}/g,
    (_, name) => inUrl(rest[name] ?? 'none') + (delete rest[name] && ''),
  );
  const query = Object.entries(requestBody ? {} : rest).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${inUrl(value)}`,
  );
  const response = await fetch(`${mellon.url}${path}?${query.join('&')}`, {
    method: method.toUpperCase(),
    headers: { ...(bearer && { authorization: `Bearer ${bearer}` }), 'content-type': 'application/json' },
    body: requestBody && JSON.stringify(rest),
  });
  await response.arrayBuffer();
  return response.status;
}

it('no request made from the OpenAPI file, valid or broken, gives a 500', async () => {
  const { paths } = await (await fetch(`${mellon.url}/openapi.json`)).json();
  const byId = new Map(Object.values(routes).map((route) => [route.id, route]));
  const [statuses, failures] = [[], []];
  let tenant;
  // Else onboarding would refuse everything at its door.
  await mellon.admin.call(routes.setConfig, { key: 'onboarding_enabled', value: 'true' });
  const { session_id: signUpLink } = await (
    await mellon.admin.createTenant()
  ).backend(routes.startOnboarding, {});

  for (const [template, methods] of Object.entries(paths)) {
    for (const [method, operation] of Object.entries(methods)) {
      const route = byId.get(operation.operationId.replace(/_.*/, ''));
      tenant ??= await furnishedTenant(mellon, receiver);
      const bearer = route.access.includes('admin-token')
        ? mellon.adminToken
        : tenant.bearers[route.access.find((kind) => kind !== 'nobody')];
      const cases = await fc.sample(
        fc.noBias(casesFor(operation, inputFor(route, { ...tenant, signUpLink }))),
        {
          seed: seed + statuses.length,
          numRuns: perOperation,
        },
      );

      const answers = [];
      for (let start = 0; start < cases.length; start += 3)
        answers.push(
          ...(await Promise.all(
            cases.slice(start, start + 3).map((input) => send(method, template, operation, input, bearer)),
          )),
        );
      statuses.push(...answers);
      failures.push(
        ...cases.flatMap((input, index) =>
          answers[index] >= 500
            ? `${answers[index]} ${method} ${template} ${JSON.stringify(input).slice(0, 500)}`
            : [],
        ),
      );
      if (ruinous.test(`${method} ${template}`) && answers.some((status) => status < 300)) tenant = undefined;
    }
  }

  expect([
    failures,
    mellon.log.filter((line) => line.includes('"level":"error"')).map((line) => line.slice(0, 400)),
  ]).toEqual([[], []]);
  // The requests must get far enough to mean something.
  expect(statuses.filter((status) => status < 300).length).toBeGreaterThan(statuses.length / 10);
  expect(statuses.filter((status) => status === 401).length).toBeLessThan(statuses.length / 10);
}, 900_000);
