const describeLabels = ({ matchLabels }) =>
  Object.entries(matchLabels)
    .map(([key, value]) => `${key}=${value}`)
    .join();

function describePeer({ ipBlock, namespaceSelector, podSelector }, manifests) {
  if (ipBlock) return [[ipBlock.cidr, ...(ipBlock.except ?? [])].join(' but ')];
  if (namespaceSelector) return [[namespaceSelector, podSelector].filter(Boolean).map(describeLabels).join()];
  return manifests.selectedBy(podSelector).map(({ metadata }) => metadata.name);
}

const describePort = ({ port = 'any', endPort, protocol = 'TCP' }) =>
  `${port}${endPort ? `-${endPort}` : ''}${protocol === 'TCP' ? '' : `/${protocol}`}`;

/** Everything that the policies let a workload accept (`Ingress`) or open (`Egress`), as sorted `peer:port`. */
export function allowed(manifests, workload, direction) {
  const policies = manifests
    .all('NetworkPolicy')
    .filter(({ spec }) => spec.policyTypes.includes(direction))
    .filter(({ spec }) => manifests.selectedBy(spec.podSelector).some((w) => w.metadata.name === workload));
  // Kubernetes reads whatever is left out as "all".
  if (policies.length === 0) return ['anyone:any'];
  return policies
    .flatMap(({ spec }) => spec[direction.toLowerCase()] ?? [])
    .flatMap(({ from, to, ports }) => {
      const peers = from ?? to ?? [];
      const names = peers.length > 0 ? peers.flatMap((peer) => describePeer(peer, manifests)) : ['anyone'];
      const numbers = ports?.length > 0 ? ports.map(describePort) : ['any'];
      return names.flatMap((name) => numbers.map((number) => `${name}:${number}`));
    })
    .sort();
}
