import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { freePort } from '@mellon/service';
import { findDeployProgram, launch, run } from '@mellon/testing';
import { temporaryFolder } from './dev.js';

const asFlags = (flags) => Object.entries(flags).map(([name, value]) => `--${name}=${value}`);
// Their data is about to be deleted, and a graceful stop takes many seconds.
const abruptly = { stopSignal: 'SIGKILL' };

async function startEtcd(folder) {
  const [clients, peers] = [`http://127.0.0.1:${await freePort()}`, `http://127.0.0.1:${await freePort()}`];
  const flags = asFlags({
    'data-dir': join(folder, 'etcd'),
    'listen-client-urls': clients,
    'advertise-client-urls': clients,
    'listen-peer-urls': peers,
    'initial-advertise-peer-urls': peers,
    'initial-cluster': `default=${peers}`,
  });
  return { ...launch('etcd', await findDeployProgram('etcd'), flags, abruptly), url: clients };
}

/** A real kube-apiserver on loopback. With no controllers and no nodes, it judges objects and runs none. */
export async function startApiServer() {
  await using exit = new AsyncDisposableStack();
  const { path } = exit.use(await temporaryFolder());
  const etcd = exit.use(await startEtcd(path));
  await etcd.until('etcd', async () => (await fetch(`${etcd.url}/health`)).ok);

  const [port, token] = [await freePort(), randomUUID()];
  const [keyFile, tokenFile, configFile] = ['key.pem', 'tokens.csv', 'config'].map((name) =>
    join(path, name),
  );
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  await writeFile(keyFile, privateKey.export({ type: 'pkcs1', format: 'pem' }));
  await writeFile(tokenFile, `${token},test,test,system:masters\n`);
  const flags = asFlags({
    'etcd-servers': etcd.url,
    'bind-address': '127.0.0.1',
    'secure-port': port,
    // It advertises a loopback address only if it need not publish that as an endpoint.
    'advertise-address': '127.0.0.1',
    'endpoint-reconciler-type': 'none',
    'cert-dir': path,
    'token-auth-file': tokenFile,
    'authorization-mode': 'RBAC',
    'service-account-issuer': 'https://cluster.invalid',
    'service-account-key-file': keyFile,
    'service-account-signing-key-file': keyFile,
    'service-cluster-ip-range': '10.96.0.0/24',
    // So that only Pod Security stands between a privileged pod and the cluster.
    'allow-privileged': true,
  });
  const server = exit.use(
    launch('kube-apiserver', await findDeployProgram('kube-apiserver'), flags, abruptly),
  );

  const cluster = { server: `https://127.0.0.1:${port}`, 'certificate-authority': 'apiserver.crt' };
  const config = {
    apiVersion: 'v1',
    kind: 'Config',
    clusters: [{ name: 'test', cluster }],
    users: [{ name: 'test', user: { token } }],
    contexts: [{ name: 'test', context: { cluster: 'test', user: 'test' } }],
    'current-context': 'test',
  };
  await writeFile(configFile, JSON.stringify(config));
  const program = await findDeployProgram('kubectl');
  // With a home of its own, it cannot come upon the developer's real clusters.
  const env = { PATH: process.env.PATH, HOME: path, KUBECONFIG: configFile };
  await server.until('kube-apiserver', () => run(program, ['get', '--raw=/readyz'], { env }), 120_000);

  const owned = exit.move();
  return {
    /** Resolves to the names of what was accepted. An unknown field, or a warning, is a failure. */
    async apply(items) {
      const file = join(path, `${randomUUID()}.json`);
      await writeFile(file, JSON.stringify({ apiVersion: 'v1', kind: 'List', items }));
      const strictly = ['--server-side', '--validate=strict', '--warnings-as-errors'];
      const { stdout } = await run(program, ['apply', ...strictly, '--output=name', '-f', file], { env });
      return stdout.trim().split('\n');
    },
    async define(definition) {
      await this.apply([definition]);
      const established = ['wait', '--for=condition=Established', `crd/${definition.metadata.name}`];
      await server.until(definition.metadata.name, () => run(program, established, { env }));
    },
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
