import { appendFile, cp } from 'node:fs/promises';
import { join } from 'node:path';
import { findDeployProgram, run, workspaceRoot } from '@mellon/testing';
import { parseAllDocuments } from 'yaml';
import { temporaryFolder } from './dev.js';

export const fiveServiceOverlays = ['production', 'trial'];
export const overlays = [...fiveServiceOverlays, 'standalone'];

/** A copy of an overlay that takes in components, as its comment says to. */
async function withComponents(overlay, components) {
  const copy = await temporaryFolder();
  await cp(join(workspaceRoot, 'deploy/k8s'), copy.path, { recursive: true });
  const paths = components.map((name) => `../components/${name}`);
  await appendFile(join(copy.path, overlay, 'kustomization.yaml'), `components: ${JSON.stringify(paths)}\n`);
  return copy;
}

/** An overlay as `kubectl apply -k` would send it. */
export async function render(overlay, components) {
  await using copy = components && (await withComponents(overlay, components));
  const folder = join(copy?.path ?? join(workspaceRoot, 'deploy/k8s'), overlay);
  const { stdout } = await run(await findDeployProgram('kustomize'), ['build', folder]);
  const objects = parseAllDocuments(stdout).map((document) => document.toJS());
  const all = (...kinds) => objects.filter(({ kind }) => kinds.includes(kind));
  const get = (kind, name) => {
    const found = all(kind).find(({ metadata }) => metadata.name === name);
    if (!found) throw new Error(`The overlay ${overlay} has no ${kind} named ${name}.`);
    return found;
  };
  const workloads = all('Deployment', 'StatefulSet', 'Job');
  const selectedBy = (selector) =>
    workloads.filter(({ spec }) => selects(selector, spec.template.metadata.labels));

  /** The workload and container port where a connection to a Service's port, by name or number, ends. */
  const behind = (service, port) => {
    const { selector, ports } = get('Service', service).spec;
    const [workload, ...others] = selectedBy({ matchLabels: selector });
    const entry = ports.find((each) => each.port === port || each.name === port);
    if (!workload || others.length > 0 || !entry)
      throw new Error(`${service}:${port} does not lead to one workload.`);
    const target = entry.targetPort ?? entry.port;
    return { name: workload.metadata.name, port: portOf(workload.spec.template.spec.containers[0], target) };
  };
  return { objects, all, get, workloads, selectedBy, behind, namespace: all('Namespace')[0].metadata.name };
}

export const portOf = (container, port) =>
  typeof port === 'number' ? port : container.ports.find(({ name }) => name === port).containerPort;

function selects({ matchLabels = {}, matchExpressions = [] }, labels) {
  return (
    Object.entries(matchLabels).every(([key, value]) => labels[key] === value) &&
    matchExpressions.every(({ key, operator, values }) => {
      if (operator !== 'In') throw new Error(`The operator ${operator} is not understood here.`);
      return values.includes(labels[key]);
    })
  );
}

/** A container's variables, as the kubelet would work them out from these secrets. */
export function variablesOf(container, manifests, secrets) {
  const secret = ({ name, optional }) => {
    if (!secrets[name] && !optional) throw new Error(`There is no secret named ${name}.`);
    return secrets[name];
  };
  const variables = {};
  for (const { configMapRef, secretRef } of container.envFrom ?? [])
    Object.assign(
      variables,
      secretRef ? secret(secretRef) : manifests.get('ConfigMap', configMapRef.name).data,
    );
  for (const { name, value, valueFrom } of container.env ?? [])
    variables[name] = valueFrom ? secret(valueFrom.secretKeyRef)[valueFrom.secretKeyRef.key] : value;
  return variables;
}
