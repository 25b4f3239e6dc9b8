import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '@mellon/testing';
import { parse } from 'yaml';

/** The definition of HTTPRoute in the Gateway API's standard channel, which is published in its Go module. */
export async function httpRouteDefinition() {
  const download = ['mod', 'download', '-json', 'sigs.k8s.io/gateway-api@v1.4.1'];
  const { Dir } = JSON.parse((await run('go', download, { cwd: tmpdir() })).stdout);
  const file = join(Dir, 'config/crd/standard/gateway.networking.k8s.io_httproutes.yaml');
  return parse(await readFile(file, 'utf8'));
}
