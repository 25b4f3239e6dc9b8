import { copyFile, cp, mkdir, realpath, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { launch, run, workspaceRoot } from '@mellon/testing';
import { temporaryFolder } from './dev.js';

const roomy = { maxBuffer: 2 ** 26 };

/** What Node's slim image holds: Debian, Node and npm. npm gets its packages from wherever it does out here. */
async function fillStandIn(root) {
  await run(
    'mmdebstrap',
    ['--variant=essential', '--include=libstdc++6,libatomic1', 'bookworm', root],
    roomy,
  );
  const local = join(root, 'usr/local');
  await mkdir(join(local, 'etc'), { recursive: true });
  await copyFile(process.execPath, join(local, 'bin/node'));
  const npm = await realpath((await run('sh', ['-c', 'command -v npm'])).stdout.trim());
  await cp(dirname(dirname(npm)), join(local, 'lib/node_modules/npm'), { recursive: true });
  await symlink('../lib/node_modules/npm/bin/npm-cli.js', join(local, 'bin/npm'));

  const settings = [`registry=${(await run('npm', ['config', 'get', 'registry'])).stdout.trim()}`];
  if (process.env.NODE_EXTRA_CA_CERTS) {
    await copyFile(process.env.NODE_EXTRA_CA_CERTS, join(local, 'etc/authorities.pem'));
    settings.push('cafile=/usr/local/etc/authorities.pem');
  }
  await writeFile(join(local, 'etc/npmrc'), settings.join('\n'));
}

/** An engine signals the entry point, which under buildah is the last of a line of processes. */
export async function entryPointUnder(pid) {
  const child = await run('pgrep', ['--oldest', '--parent', String(pid)]).catch((error) => {
    if (error.code !== 1) throw error;
  });
  return child ? entryPointUnder(Number(child.stdout)) : pid;
}

/** Builds the Dockerfile with no engine and no image registry, in a store of its own that is deleted afterwards. */
export async function buildWithBuildah() {
  if (process.getuid() !== 0)
    throw new Error('Run this as root, with buildah, mmdebstrap and procps installed.');
  await using exit = new AsyncDisposableStack();
  const { path } = exit.use(await temporaryFolder());
  const store = [`--root=${path}/store`, `--runroot=${path}/run`, '--storage-driver=vfs'];
  // Its cache mounts go to TMPDIR.
  const env = { ...process.env, TMPDIR: path };
  const buildah = async (...args) =>
    (await run('buildah', [...store, ...args], { env, ...roomy })).stdout.trim();

  const standIn = await buildah('from', 'scratch');
  await fillStandIn(await buildah('mount', standIn));
  await buildah('config', '--env=PATH=/usr/local/bin:/usr/bin:/bin', standIn);
  await buildah('commit', '--rm', standIn, `docker.io/library/node:${process.versions.node}-bookworm-slim`);

  await buildah('build', '--isolation=chroot', '--pull-never', '--tag=localhost/mellon', workspaceRoot);
  const { config } = JSON.parse(await buildah('inspect', '--type=image', 'localhost/mellon')).OCIv1;
  const container = await buildah('from', '--pull-never', 'localhost/mellon');

  // `buildah run` takes the image's user, folder and variables, but not its entry point.
  const inside = (command, variables = {}) => [
    ...['run', '--isolation=chroot'],
    ...Object.entries(variables).map(([name, value]) => `--env=${name}=${value}`),
    ...[container, '--', ...command],
  ];
  const owned = exit.move();
  return {
    exec: (command) => buildah(...inside(command)),
    run: (args, variables) => buildah(...inside([...config.Entrypoint, ...args], variables)),
    launch: (args, variables) =>
      launch('the container', 'buildah', [...store, ...inside([...config.Entrypoint, ...args], variables)], {
        env: { TMPDIR: path },
      }),
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
