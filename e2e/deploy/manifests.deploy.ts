import { beforeAll, describe, expect, it } from '@jest/globals';
import { layouts, standalonePoolSize } from '@mellon/cli';
import { calleesOf, callersOf, importBatch, largestManifestBytes, serviceNames } from '@mellon/contracts';
import { fiveServiceOverlays, render, variablesOf } from '../support/manifests.js';
import { allowed } from '../support/network-policies.js';

const storesOf = {
  gateway: ['redis'],
  identity: ['postgres', 'redis', 'kafka'],
  ceremony: ['redis', 'kafka'],
  'cross-device': ['postgres', 'redis', 'kafka'],
  notifier: ['postgres', 'redis', 'kafka', 'mail'],
};
const secretOf = { postgres: 'database', redis: 'redis', kafka: 'kafka', mail: 'smtp' };
const addressOf = {
  production: {
    postgres: '10.0.1.0/24:5432',
    redis: '10.0.2.0/24:6379',
    kafka: '10.0.3.0/24:9092',
    mail: '10.0.4.0/24:587',
  },
  trial: { postgres: 'postgres:5432', redis: 'redis:6379', kafka: 'kafka:9092', mail: 'mail:1025' },
};
const dns = ['53', '53/UDP'].map(
  (port) => `kubernetes.io/metadata.name=kube-system,k8s-app=kube-dns:${port}`,
);
const ingresses = ['mellon/public-ingress=true:4000', 'mellon/internal-ingress=true:4001'];
const internet = [
  '0.0.0.0/0 but 10.0.0.0/8 but 100.64.0.0/10 but 169.254.0.0/16 but 172.16.0.0/12 but 192.168.0.0/16:any',
  '2000::/3:any',
];

/** Wherever in a part of a manifest they are referred to. */
function secretsIn(part) {
  if (typeof part !== 'object' || part === null) return [];
  const reference = part.secretRef ?? part.secretKeyRef ?? part.secret;
  return reference ? [reference.name ?? reference.secretName] : Object.values(part).flatMap(secretsIn);
}

describe.each(fiveServiceOverlays)('in the %s overlay', (overlay) => {
  let manifests;
  beforeAll(async () => void (manifests = await render(overlay)), 300_000);

  it("only the migration gets the owner's credentials, and it reaches only PostgreSQL and DNS", () => {
    const holders = manifests.workloads.filter((each) => secretsIn(each).includes('mellon-migrate'));
    expect(holders).toEqual([manifests.get('Job', 'migrate')]);
    expect(allowed(manifests, 'migrate', 'Egress')).toEqual([addressOf[overlay].postgres, ...dns].sort());
    expect(allowed(manifests, 'migrate', 'Ingress')).toEqual([]);
  });

  it('no secret is written down', () => {
    expect(manifests.all('Secret')).toEqual([]);
  });

  it.each(serviceNames)('%s accepts its callers and the scraper, and nobody else', (service) => {
    const expected = [
      ...callersOf(service).map((caller) => `${caller}:4000`),
      ...(service === 'gateway' ? ingresses : []),
      'mellon/metrics=true:9464',
    ];
    expect(allowed(manifests, service, 'Ingress')).toEqual(expected.sort());
  });

  it.each(serviceNames)('%s reaches its callees, its stores, DNS and the collector', (service) => {
    const expected = [
      ...calleesOf(service).map((callee) => `${callee}:4000`),
      ...storesOf[service].map((store) => addressOf[overlay][store]),
      ...(service === 'notifier' ? internet : []),
      ...(['identity', 'ceremony'].includes(service)
        ? internet.map((range) => range.replace(/any$/, '443'))
        : []),
      ...dns,
      'mellon/traces=true:4318',
    ];
    expect(allowed(manifests, service, 'Egress')).toEqual(expected.sort());
  });

  it.each(serviceNames)(
    "%s gets its own secrets and its stores', and no token for the cluster",
    (service) => {
      const pod = manifests.get('Deployment', service).spec.template.spec;
      const own = [service, ...storesOf[service].map((store) => secretOf[store])];
      expect(secretsIn(pod).sort()).toEqual(own.map((name) => `mellon-${name}`).sort());
      expect(pod).toMatchObject({
        automountServiceAccountToken: false,
        enableServiceLinks: false,
        containers: [{ securityContext: { readOnlyRootFilesystem: true } }],
      });
    },
  );
});

it("the trial's stores accept just the services that use them, and reach only DNS", async () => {
  const manifests = await render('trial');
  for (const [store, address] of Object.entries(addressOf.trial)) {
    const port = Number(address.split(':')[1]);
    const users = serviceNames.filter((service) => storesOf[service].includes(store));
    if (store === 'postgres') users.push('migrate');
    expect(manifests.behind(store, port)).toEqual({ name: store, port });
    expect(allowed(manifests, store, 'Ingress')).toEqual(users.map((user) => `${user}:${port}`).sort());
    expect(allowed(manifests, store, 'Egress')).toEqual(dns);
  }
});

it('standalone accepts the proxies and the scraper, and reaches its stores, the internet, DNS and the collector', async () => {
  const manifests = await render('standalone');
  const { postgres, mail } = addressOf.production;
  expect(allowed(manifests, 'gateway', 'Ingress')).toEqual([...ingresses, 'mellon/metrics=true:9464'].sort());
  expect(allowed(manifests, 'gateway', 'Egress')).toEqual(
    [postgres, mail, ...internet, ...dns, 'mellon/traces=true:4318'].sort(),
  );
});

describe.each(['production', 'standalone'])('in %s', (overlay) => {
  let manifests, deployments;
  beforeAll(async () => {
    manifests = await render(overlay);
    deployments = manifests.all('Deployment');
  }, 300_000);

  it("only the internal route leads to the gateway's admin port", () => {
    const { env } = manifests.get('Deployment', 'gateway').spec.template.spec.containers[0];
    const leadsTo = ({ spec }) =>
      spec.rules
        .flatMap(({ backendRefs }) => backendRefs)
        .map(({ name, port }) => manifests.behind(name, port));
    const [outer, inner] = ['public', 'internal'].map((name) => manifests.get('HTTPRoute', name));

    expect(env).toContainEqual({ name: 'MELLON_ADMIN_PORT', value: '4001' });
    expect(leadsTo(outer)).toEqual([{ name: 'gateway', port: 4000 }]);
    expect(leadsTo(inner)).toEqual([{ name: 'gateway', port: 4001 }]);
    expect(inner.spec.parentRefs[0].namespace).not.toBe(outer.spec.parentRefs[0].namespace);
  });

  it('both routes leave a stream open, and under NGINX take the largest body', async () => {
    const withNginx = await render(overlay, ['nginx-gateway-fabric']);
    for (const name of ['public', 'internal']) {
      expect(withNginx.get('HTTPRoute', name).spec.rules).toMatchObject([{ timeouts: { request: '0s' } }]);
      const { targetRef, body } = withNginx.get('ClientSettingsPolicy', name).spec;
      expect(targetRef).toMatchObject({ kind: 'HTTPRoute', name });
      expect(Number(/^(\d+)m$/.exec(body.maxSize)[1]) * 2 ** 20).toBeGreaterThanOrEqual(
        Math.max(importBatch.bytes, largestManifestBytes),
      );
    }
  });

  it('with a proxy, whoever reached the internet reaches the proxy instead', async () => {
    const proxied = await render(overlay, ['https-proxy']);
    const { hostname, port } = new URL(proxied.all('ConfigMap')[0].data.HTTPS_PROXY);
    for (const { metadata } of deployments) {
      const before = allowed(manifests, metadata.name, 'Egress');
      const inside = before.filter((peer) => !/^(0\.0\.0\.0|2000::)/.test(peer));
      const proxy = inside.length < before.length ? [`${hostname}/32:${port}`] : [];
      expect(allowed(proxied, metadata.name, 'Egress')).toEqual([...inside, ...proxy].sort());
    }
  });

  function connectionsOf(container) {
    const anySecret = new Proxy({}, { get: () => ({}) });
    const poolSize = Number(variablesOf(container, manifests, anySecret).MELLON_DATABASE_POOL_SIZE);
    const [, service] = container.args;
    if (service !== '--standalone') return storesOf[service].includes('postgres') ? poolSize : 0;
    const listener = 1;
    return layouts.reduce((sum, layout) => sum + standalonePoolSize(layout.service, poolSize), listener);
  }

  it('the pools fit a PostgreSQL that allows 100 connections, at the most replicas and during a roll-out', () => {
    let connections = 0;
    for (const { metadata, spec } of deployments) {
      // Otherwise more pods could be stopping than are starting.
      expect(spec.minReadySeconds).toBeGreaterThanOrEqual(spec.template.spec.terminationGracePeriodSeconds);
      const { maxReplicas } = manifests.get('HorizontalPodAutoscaler', metadata.name).spec;
      const { maxSurge, maxUnavailable } = spec.strategy.rollingUpdate;
      const [starting, stopping] = [maxSurge, maxSurge + maxUnavailable];
      connections += (maxReplicas + starting + stopping) * connectionsOf(spec.template.spec.containers[0]);
    }
    const [ofSuperusers, ofMigration, ofOperator] = [3, 2, 2];
    expect(connections + ofSuperusers + ofMigration + ofOperator).toBeLessThanOrEqual(100);
    // As docs/kubernetes.md says.
    expect(connections).toBe({ production: 88, standalone: 90 }[overlay]);
  });

  it('each Deployment has two replicas or more, and a budget that covers just them', () => {
    for (const deployment of deployments) {
      const { name } = deployment.metadata;
      const { scaleTargetRef, minReplicas } = manifests.get('HorizontalPodAutoscaler', name).spec;
      expect(manifests.get(scaleTargetRef.kind, scaleTargetRef.name)).toBe(deployment);
      expect(minReplicas).toBeGreaterThanOrEqual(2);
      expect(manifests.selectedBy(manifests.get('PodDisruptionBudget', name).spec.selector)).toEqual([
        deployment,
      ]);
    }
  });
});
