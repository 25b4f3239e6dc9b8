import { freePort } from '@mellon/service';
import { portOf, variablesOf } from './manifests.js';

/** The Deployments' pods, with nothing changed but where they listen and whom they reach. */
export async function loopbackPods(manifests, secrets, addresses) {
  const deployments = manifests.all('Deployment');
  const ports = new Map();
  for (const { metadata, spec } of deployments)
    for (const { containerPort } of spec.template.spec.containers[0].ports)
      ports.set(`${metadata.name}:${containerPort}`, await freePort());

  const localPort = ({ name, port }) => {
    if (!ports.has(`${name}:${port}`)) throw new Error(`${name} declares no port ${port}.`);
    return ports.get(`${name}:${port}`);
  };
  const urlOfService = (service, port) => `http://127.0.0.1:${localPort(manifests.behind(service, port))}`;

  const rewrite = (name, variable, value) => {
    if (variable in addresses) return addresses[variable];
    if (/^(MELLON_\w+_)?PORT$/.test(variable)) return String(localPort({ name, port: Number(value) }));
    if (!/^MELLON_(?!PUBLIC)\w+_URL$/.test(variable)) return value;
    const { hostname, port } = new URL(value);
    return urlOfService(hostname, Number(port));
  };
  const onLoopback = (name, container) => ({
    ...container,
    variables: Object.fromEntries(
      Object.entries(variablesOf(container, manifests, secrets)).map(([variable, value]) => [
        variable,
        rewrite(name, variable, value),
      ]),
    ),
    urlOf: ({ port, path }) =>
      `http://127.0.0.1:${localPort({ name, port: portOf(container, port) })}${path}`,
  });

  const pods = deployments.map(({ metadata: { name }, spec: { template } }) => ({
    name,
    initContainers: (template.spec.initContainers ?? []).map((each) => onLoopback(name, each)),
    container: onLoopback(name, template.spec.containers[0]),
  }));
  const jobs = manifests
    .all('Job')
    .map(({ metadata, spec }) => onLoopback(metadata.name, spec.template.spec.containers[0]));
  return { pods, jobs, urlOfService };
}
