import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { authenticatorAttachment, routes, type AndroidApp } from '@mellon/contracts';
import { InvalidArgumentError, type Command } from 'commander';
import { readFlagFile } from '../bounded-read.js';
import { associationFiles } from '../doctor/associations.js';
import { app, flag, list, orgOfApp, own, removed } from '../flags.js';
import { globalsOf } from '../globals.js';
import { advise, print } from '../output.js';
import { defineCommand } from '../route-command.js';

function androidApps(typed: string, earlier: AndroidApp[] = []): AndroidApp[] {
  if (typed === '') return [];
  const [name = '', fingerprints] = typed.split('=');
  if (!fingerprints)
    throw new InvalidArgumentError(
      'Write it as com.acme.shop=AA:BB:…, with the SHA-256 of its signing certificate.',
    );
  return [...earlier, { package: name.trim(), fingerprints: list(fingerprints) }];
}

/** Makers hand their roots out one to a file or in a bundle, as PEM or as DER. */
function certificates(path: string, earlier: string[] = []): string[] {
  if (path === '') return [];
  const bytes = readFlagFile(path);
  const text = bytes.toString(bytes[0] === 0xff ? 'utf16le' : 'utf8');
  const inPem = [...text.matchAll(/-----BEGIN CERTIFICATE-----([^-]+)-----END/g)].map(([, base64 = '']) =>
    base64.replace(/\s/g, ''),
  );
  if (inPem.length === 0 && bytes[0] !== 0x30)
    throw new InvalidArgumentError('It holds no certificate, in PEM or DER form.');
  const found = inPem.length > 0 ? inPem : [bytes.toString('base64')];
  return [
    ...earlier,
    ...found.map(
      (base64) =>
        `-----BEGIN CERTIFICATE-----\n${base64.replace(/.{64}(?!$)/g, '$&\n')}\n-----END CERTIFICATE-----\n`,
    ),
  ];
}

function attachment(typed: string): unknown {
  if (typed === 'any') return removed;
  if (authenticatorAttachment.safeParse(typed).success) return typed;
  throw new InvalidArgumentError('It must be platform, cross-platform or any.');
}

/** Each list replaces the one that there was, and `""` empties it. */
export const nativeAndPolicyFlags = [
  flag('--android-app <package=fingerprints>', 'an Android app; repeat it for several', {
    field: 'androidApps',
    parse: androidApps,
  }),
  flag('--ios-app <team.bundle>', 'an iOS app; repeat it or use commas', { field: 'iosApps', parse: list }),
  flag('--attachment <kind>', 'platform, cross-platform or any', {
    field: 'authenticatorAttachment',
    parse: attachment,
  }),
  flag('--aaguid <aaguid>', 'a model of authenticator, if only some may make passkeys', {
    field: 'allowedAaguids',
    parse: list,
  }),
  flag('--attestation-root <file>', "the certificate of those models' maker", {
    field: 'attestationRoots',
    parse: certificates,
  }),
];

export function addAssociationsCommand(group: Command): void {
  defineCommand(
    group,
    'associations',
    {
      description:
        'print the files that its domain must serve under /.well-known, for native apps and other domains',
      targets: [own(app())],
      flags: [orgOfApp, flag('--out <folder>', 'write them there')],
    },
    async ({ appId, out }, client, command) => {
      const { id: app_id, rpId } = (await client.call(routes.getApplication, { appId: String(appId) })).data;
      const files = await Promise.all(
        associationFiles.map(
          async ({ name, route }) => [name, await client.call(route, { app_id })] as const,
        ),
      );
      const texts = files.map(([name, content]) => [name, `${JSON.stringify(content, null, 2)}\n`] as const);
      if (typeof out !== 'string' || globalsOf(command).dryRun)
        return print(
          command,
          Object.fromEntries(files),
          texts.map(([name, text]) => `https://${rpId}/.well-known/${name}\n${text}`).join('\n'),
        );

      await mkdir(out, { recursive: true });
      for (const [name, text] of texts) await writeFile(join(out, name), text);
      print(command, Object.fromEntries(files), texts.map(([name]) => join(out, name)).join('\n'));
      advise(`Serve them at https://${rpId}/.well-known/ as application/json, with no redirect.`);
    },
  );
}
