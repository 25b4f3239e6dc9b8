import { beforeAll, describe, expect, it } from '@jest/globals';
import { calleesOf, callersOf, serviceNames } from '@mellon/contracts';
import { overlays, render } from '../support/manifests.js';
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

describe.each(overlays)('in the %s overlay', (overlay) => {
  let manifests;
  beforeAll(async () => void (manifests = await render(overlay)), 300_000);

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
      ...(['notifier', 'ceremony'].includes(service) ? internet : []),
      ...(service === 'identity' ? internet.map((range) => range.replace(/any$/, '443')) : []),
      ...dns,
      'mellon/traces=true:4318',
    ];
    expect(allowed(manifests, service, 'Egress')).toEqual(expected.sort());
  });

  it.each(serviceNames)(
    "%s gets its own secrets and its stores', and no token for the cluster",
    (service) => {
      const { initContainers = [], ...pod } = manifests.get('Deployment', service).spec.template.spec;
      const own = [service, ...storesOf[service].map((store) => secretOf[store])];
      expect(secretsIn(pod).sort()).toEqual(own.map((name) => `mellon-${name}`).sort());
      expect(secretsIn(initContainers)).toEqual(
        storesOf[service].includes('postgres') ? ['mellon-database'] : [],
      );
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
    expect(manifests.behind(store, port)).toEqual({ name: store, port });
    expect(allowed(manifests, store, 'Ingress')).toEqual(users.map((user) => `${user}:${port}`).sort());
    expect(allowed(manifests, store, 'Egress')).toEqual(dns);
  }
});

describe('in production', () => {
  let manifests;
  beforeAll(async () => void (manifests = await render('production')), 300_000);

  it("only the internal ingress leads to the gateway's admin port", () => {
    const { env } = manifests.get('Deployment', 'gateway').spec.template.spec.containers[0];
    const leadsTo = ({ spec }) =>
      spec.rules
        .flatMap(({ http }) => http.paths)
        .map(({ backend: { service } }) => manifests.behind(service.name, service.port.name));
    const [outer, inner] = ['public', 'internal'].map((name) => manifests.get('Ingress', name));

    expect(env).toContainEqual({ name: 'MELLON_ADMIN_PORT', value: '4001' });
    expect(leadsTo(outer)).toEqual([{ name: 'gateway', port: 4000 }]);
    expect(leadsTo(inner)).toEqual([{ name: 'gateway', port: 4001 }]);
    expect(inner.spec.ingressClassName).not.toBe(outer.spec.ingressClassName);
  });

  it("the pools fit PostgreSQL's default limit, at the most replicas and during a roll-out", () => {
    const { data } = manifests.all('ConfigMap').find(({ metadata }) => metadata.name.startsWith('mellon'));
    const pods = serviceNames
      .filter((service) => storesOf[service].includes('postgres'))
      .map(
        (service) =>
          manifests.get('HorizontalPodAutoscaler', service).spec.maxReplicas +
          manifests.get('Deployment', service).spec.strategy.rollingUpdate.maxSurge,
      )
      .reduce((sum, each) => sum + each);
    // Three of the hundred are kept for superusers.
    expect(pods * Number(data.MELLON_DATABASE_POOL_SIZE)).toBeLessThanOrEqual(97);
  });

  it.each(serviceNames)('%s has two replicas or more, and a budget that covers just them', (service) => {
    const deployment = manifests.get('Deployment', service);
    const { scaleTargetRef, minReplicas } = manifests.get('HorizontalPodAutoscaler', service).spec;
    expect(manifests.get(scaleTargetRef.kind, scaleTargetRef.name)).toBe(deployment);
    expect(minReplicas).toBeGreaterThanOrEqual(2);
    const { selector } = manifests.get('PodDisruptionBudget', service).spec;
    expect(manifests.selectedBy(selector)).toEqual([deployment]);
  });
});
