import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { startApiServer } from '../support/api-server.js';
import { httpRouteDefinition } from '../support/gateway-api.js';
import { overlays, render } from '../support/manifests.js';

let cluster;
beforeAll(async () => {
  cluster = await startApiServer();
  await cluster.define(await httpRouteDefinition());
}, 600_000);
afterAll(() => cluster?.[Symbol.asyncDispose]());

/** The Pod that a workload's controller would create. Pod Security is enforced on nothing else. */
function podOf({ metadata: { name, namespace }, spec: { template, volumeClaimTemplates = [] } }) {
  const claims = volumeClaimTemplates.map(({ metadata }) => ({
    name: metadata.name,
    persistentVolumeClaim: { claimName: metadata.name },
  }));
  return structuredClone({
    apiVersion: 'v1',
    kind: 'Pod',
    metadata: { ...template.metadata, name, namespace },
    spec: { ...template.spec, volumes: [...(template.spec.volumes ?? []), ...claims] },
  });
}

describe.each(overlays)('a real API server, given the %s overlay,', (overlay) => {
  let manifests, accepted;
  beforeAll(async () => {
    manifests = await render(overlay);
    // Two overlays name the same namespace, and a Pod cannot be changed.
    for (const { kind, metadata } of manifests.objects)
      metadata[kind === 'Namespace' ? 'name' : 'namespace'] = overlay;
    accepted = await cluster.apply(manifests.objects);
  }, 300_000);

  function variantOfGateway(name, securityContext) {
    const pod = podOf(manifests.get('Deployment', 'gateway'));
    pod.metadata.name = name;
    Object.assign(pod.spec.containers[0].securityContext, securityContext);
    return pod;
  }

  it('accepts every object without a warning', () => {
    expect(accepted).toHaveLength(manifests.objects.length);
  });

  it('admits a Pod from every template', async () => {
    expect(await cluster.apply(manifests.workloads.map(podOf))).toHaveLength(
      { production: 6, trial: 10, standalone: 1 }[overlay],
    );
  });

  it.each([
    ['privileged', { privileged: true, allowPrivilegeEscalation: true }],
    // The baseline profile would let this one in.
    ['root', { runAsUser: 0 }],
  ])('refuses a %s variant, by the restricted profile', async (name, securityContext) => {
    await expect(cluster.apply([variantOfGateway(name, securityContext)])).rejects.toThrow(
      `"${name}" is forbidden: violates PodSecurity "restricted:latest"`,
    );
  });

  it('refuses a misspelt field', async () => {
    await expect(cluster.apply([variantOfGateway('typo', { readonlyRoot: true })])).rejects.toThrow(
      /unknown field "readonlyRoot"|readonlyRoot: field not declared/,
    );
  });
});

it("a real API server refuses a route that breaks the Gateway API's schema", async () => {
  const route = (await render('production')).get('HTTPRoute', 'public');
  route.metadata.namespace = 'default';
  route.spec.rules[0].timeouts.request = 'never';
  await expect(cluster.apply([route])).rejects.toThrow('timeouts.request');
});
