import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { builtInTemplates } from '@mellon/theme';
import { newAddress } from './support/accounts.js';
import { cliOutput } from './support/cli.js';
import { temporaryFolder } from './support/dev.js';
import { startInProcess, withoutKafka } from './support/in-process.js';
import { oidcTenant } from './support/oidc.js';

it('what `mellon theme` writes is edited, kept by a second run, and served', async () => {
  await using folder = await temporaryFolder();
  const theme = async (...flags) =>
    JSON.parse(await cliOutput(['theme', folder.path, '--json', ...flags], {}));
  const edit = async (name, from, to) => {
    const path = join(folder.path, name);
    await writeFile(path, (await readFile(path, 'utf8')).replace(from, to));
  };
  await theme('--dry-run');
  expect(await readdir(folder.path)).toEqual([]);
  const { written } = await theme();
  expect(written).toHaveLength(Object.keys(builtInTemplates).length + 2);

  await edit('templates/partials/header.hbs', '<header>', '<header id="ours">');
  await edit('templates/emails/default.txt.hbs', '{{lead}}', 'Ahoy. {{lead}}');
  await edit('locales/en.json', 'Sign in with a passkey', 'Speak, friend');
  expect(await theme()).toEqual({ written: [], kept: written });

  await using mellon = await startInProcess({
    ...withoutKafka,
    MELLON_TEMPLATES_DIR: join(folder.path, 'templates'),
    MELLON_LOCALES_DIR: join(folder.path, 'locales'),
  });
  const tenant = await oidcTenant(mellon);
  const visitor = await (await tenant.addClient()).visit();
  expect(visitor.html).toMatch(/<header id="ours">.*Speak, friend/s);
  const email = newAddress();
  await mellon.admin.call(routes.inviteUser, { orgId: tenant.orgId, email });
  expect((await mellon.mail.received(email)).text).toMatch(/^Ahoy\. .* has made an account/);
}, 120_000);
