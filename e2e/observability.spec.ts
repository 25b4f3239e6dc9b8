import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { freePort } from '@mellon/service';
import { eventually } from '@mellon/testing';
import { recoveryCode } from './support/accounts.js';
import { useMellon } from './support/in-process.js';
import { startReceiver } from './support/receiver.js';
import { subscribe } from './support/subscriber.js';

const mellon = useMellon();
let app, collector, receiver, watched;
beforeAll(async () => {
  [collector, receiver] = [await startReceiver(() => 200), await startReceiver()];
  watched = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, MELLON_METRICS_PORT: String(await freePort()) };
  await mellon.restart(watched);
  app = await mellon.admin.createTenant();
  await app.backend(routes.createWebhookEndpoint, { url: receiver.url, events: ['auth.authenticated'] });
});
afterAll(() => Promise.all([collector, receiver].map((server) => server[Symbol.asyncDispose]())));

const scrape = async () => (await fetch(`http://127.0.0.1:${watched.MELLON_METRICS_PORT}/metrics`)).text();

const spans = () =>
  collector.requests
    .flatMap(({ json }) => json.resourceSpans)
    .flatMap(({ resource, scopeSpans }) =>
      scopeSpans
        .flatMap((scope) => scope.spans)
        .map((span) => ({
          ...span,
          service: resource.attributes.find(({ key }) => key === 'service.name').value.stringValue,
        })),
    );

function ancestryOf(spanId) {
  const span = spans().find((each) => each.spanId === spanId);
  return span ? [...ancestryOf(span.parentSpanId), `${span.service} ${span.name}`] : [spanId];
}

it("one trace follows a sign-in from the caller's span through HTTP and Kafka to the webhook", async () => {
  await using events = await subscribe(mellon.environment, 'identity');
  const { passkey } = await app.signUp('traced@example.com');
  const [traceId, callersSpan] = ['ab'.repeat(16), 'cd'.repeat(8)];
  const { session_id, challenge } = await app.browser(routes.startSignIn, {});
  await app.browser(
    routes.finishSignIn,
    { session_id, credential: passkey.assert(challenge) },
    { traceparent: `00-${traceId}-${callersSpan}-01` },
  );

  const [, webhooksTrace, webhooksSpan] = (
    await receiver.received('auth.authenticated')
  ).headers.traceparent.split('-');
  expect(webhooksTrace).toBe(traceId);
  expect((await events.heard('auth.authenticated')).traceparent).toContain(traceId);
  await eventually('every span', () => ancestryOf(webhooksSpan)[0] === callersSpan);
  expect(ancestryOf(webhooksSpan)).toEqual([
    callersSpan,
    'mellon-gateway POST /v1/passkeys/auth/finish',
    'mellon-ceremony finishSignIn',
    'mellon-identity signInWithPasskey',
    'mellon-notifier process auth.authenticated',
    'mellon-notifier POST webhook',
  ]);
  expect(JSON.stringify(spans())).not.toMatch(/traced@|eyJ|msk_/);
});

it('metrics count what happened, and gain no series from what callers make up', async () => {
  const probe = async (word) => {
    await fetch(`${mellon.url}/${word}`);
    await fetch(`${mellon.url}/v1/users/${word}`, {
      headers: { authorization: `Bearer ${app.secretKey}` },
    });
    await app.signIn(app.newPasskey()).catch(() => undefined);
    return (await scrape())
      .split('\n')
      .filter((line) => /^mellon_(http|sign|requests)/.test(line))
      .map((line) => line.replace(/ \S+$/, ''));
  };
  expect(await probe('first')).toEqual(await probe('second'));

  await recoveryCode(mellon, app, 'traced@example.com');
  await eventually('the mail to be counted', async () =>
    (await scrape()).includes('mellon_mail_attempts_total{outcome="sent"} 1'),
  );
  const lines = (await scrape()).split('\n');
  const expected = [
    'mellon_sign_ins_total{method="passkey"} 2',
    'mellon_sign_in_failures_total{reason="credential_not_found"} 2',
    'mellon_http_request_duration_seconds_count{route="/v1/users/:user",method="GET",status="404"} 2',
    'mellon_dependency_up{service="identity",dependency="database"} 1',
    'mellon_requests_in_flight{service="gateway"} 0',
    'mellon_requests_in_flight{service="ceremony"} 0',
  ];
  expect(expected.map((line) => lines.find((each) => each.startsWith(line.replace(/\d+$/, ''))))).toEqual(
    expected,
  );
  expect((await fetch(`${mellon.url}/metrics`)).status).toBe(404);
});

it('a request that is not sampled leaves no trace, whatever its caller asks for', async () => {
  await mellon.restart({ ...watched, OTEL_TRACES_SAMPLER_ARG: '0' });
  const { passkey } = await app.signUp();
  const { session_id, challenge } = await app.browser(routes.startSignIn, {});
  const traceId = 'ef'.repeat(16);
  await app.browser(
    routes.finishSignIn,
    { session_id, credential: passkey.assert(challenge) },
    { traceparent: `00-${traceId}-${'cd'.repeat(8)}-01` },
  );
  expect((await receiver.received('auth.authenticated', 1)).headers).not.toHaveProperty('traceparent');
  await mellon.restart();
  expect(spans().filter((span) => span.traceId === traceId)).toEqual([]);
});
