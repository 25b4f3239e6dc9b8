import { copyFile, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { launch, run, workspaceRoot } from '@mellon/testing';
import { temporaryFolder } from './dev.js';

async function readDockerfile() {
  const text = await readFile(join(workspaceRoot, 'Dockerfile'), 'utf8');
  const lastStage = text.slice(text.lastIndexOf('\nFROM '));
  const argumentOf = (instruction) => new RegExp(`^${instruction} (.+)$`, 'm').exec(lastStage)[1];
  const [uid, gid] = argumentOf('USER').split(':').map(Number);
  return {
    nodeVersion: /^ARG NODE_VERSION=(.+)$/m.exec(text)[1],
    destination: argumentOf('COPY').split(' ').at(-1),
    workdir: argumentOf('WORKDIR'),
    entrypoint: JSON.parse(argumentOf('ENTRYPOINT')),
    env: Object.fromEntries([...lastStage.matchAll(/^ENV (\w+)=(.*)$/gm)].map((match) => match.slice(1))),
    user: { uid, gid },
  };
}

/** The image, as near as it gets without an engine: Node and the artefact, read-only, run as the Dockerfile says. */
export async function buildImage() {
  const dockerfile = await readDockerfile();
  await using exit = new AsyncDisposableStack();
  const { path: root } = exit.use(await temporaryFolder());
  const artefact = join(root, dockerfile.destination);
  await run(process.execPath, [join(workspaceRoot, 'scripts/artefact.js'), artefact]);
  // The checkout may lie where another user cannot read.
  await copyFile(process.execPath, join(root, 'node'));
  exit.defer(() => run('chmod', ['-R', 'u+w', root]));
  await run('chmod', ['-R', 'a+rX,a-w', root]);

  const user = process.getuid() === 0 ? dockerfile.user : undefined;
  const cwd = join(root, dockerfile.workdir);
  const [command, ...first] = dockerfile.entrypoint.map((word) =>
    word.startsWith('/') ? join(root, word) : word,
  );
  const envWith = (variables) => ({ PATH: root, HOME: root, TMPDIR: root, ...dockerfile.env, ...variables });

  const owned = exit.move();
  return {
    dockerfile,
    artefact,
    node: (script) => run('node', ['--print', script], { cwd, env: envWith(), ...user }),
    run: (args, variables) => run(command, [...first, ...args], { cwd, env: envWith(variables), ...user }),
    launch: (args, variables) =>
      launch(args.join(' '), command, [...first, ...args], { cwd, env: envWith(variables), user }),
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
