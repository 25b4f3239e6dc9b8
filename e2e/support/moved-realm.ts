import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import * as oidc from 'openid-client';
import { runCli } from './cli.js';

/** Runs the three commands that move a realm, with their files in `folder`. It rejects if one fails. */
export async function moveRealm(mellon, exported, folder, org, flags = []) {
  const [file, secrets, rejects] = ['yaml', 'env', 'rejected'].map((end) => join(folder, `${org}.${end}`));
  async function run(args, env = {}) {
    const outcome = await runCli(mellon, args, { env });
    if (outcome.code !== 0) throw new Error(outcome.stdout + outcome.stderr);
    return outcome;
  }
  const chosen = [exported, '--org', org, ...flags, '--json'];
  const converted = await run(['import', 'keycloak', ...chosen, '-o', file, '--secrets', secrets]);
  const made = converted.json().missingSecrets.map((name) => [name, randomUUID()]);
  const variables = { ...parseEnv(await readFile(secrets, 'utf8')), ...Object.fromEntries(made) };
  const provisioned = await run(['provision', '-f', file], variables);
  const imported = await run(['user', 'import', ...chosen, '--rejects', rejects]);
  return { converted, provisioned, imported, file, secrets };
}

/** A request of an application that knows only an issuer, its id and its secret. It sends no PKCE. */
export async function loginAt(issuer, { clientId, secret }, redirect_uri) {
  const config = await oidc.discovery(new URL(issuer), clientId, secret, undefined, {
    execute: [oidc.allowInsecureRequests],
  });
  return {
    url: oidc.buildAuthorizationUrl(config, { redirect_uri, scope: 'openid profile email' }),
    redeem: (answer) => oidc.authorizationCodeGrant(config, new URL(answer)),
  };
}
