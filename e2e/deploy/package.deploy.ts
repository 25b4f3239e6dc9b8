import { cp, mkdir, writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { expect, it } from '@jest/globals';
import { run, workspaceRoot } from '@mellon/testing';
import { startDev, temporaryFolder } from '../support/dev.js';

// As a user's shell has it: without the checkout's own Node and tools.
const PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_)/.test(name))),
  PATH,
};
delete env.npm_config_local_prefix;

// npm packs a git dependency before it installs it, so this also tries the package's list of files.
it('installed from a git URL, `mellon dev` works outside the checkout', async () => {
  await using folder = await temporaryFolder();
  const [repository, project] = [join(folder.path, 'repository'), join(folder.path, 'project')];
  const { stdout } = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: workspaceRoot,
  });
  for (const file of stdout.split('\0').filter(Boolean))
    await cp(join(workspaceRoot, file), join(repository, file));
  const git = (...args) =>
    run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], { cwd: repository });
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--message', 'Snapshot');

  await mkdir(project);
  await writeFile(join(project, 'package.json'), '{}');
  await run('npm', ['install', '--prefer-offline', `git+file://${repository}`], { cwd: project, env });

  await using dev = await startDev(project, {
    command: [join(project, 'node_modules/.bin/mellon')],
    env: { PATH },
  });
  expect((await dev.tenant.signIn((await dev.tenant.signUp()).passkey)).authenticated).toBe(true);
  for (const path of ['/demo', '/console', '/sdk/mellon.js'])
    expect((await fetch(dev.url + path)).status).toBe(200);
  expect(await dev.stop()).toBe(0);
}, 600_000);
