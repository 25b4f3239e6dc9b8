import { MellonError, routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { AdminClient } from '../admin-client.js';
import { DataDirectory } from '../dev/data-directory.js';
import { globalsOf } from '../globals.js';
import {
  credentialsPath,
  forgetLogin,
  isFor,
  readLogin,
  saveLogin,
  sessionOf,
} from '../login/credentials.js';
import type { Issuer } from '../login/issuer.js';
import { advise, print, printable } from '../output.js';
import { refuse, routeCommand } from '../route-command.js';

interface LoginFlags {
  server?: string;
  org?: string;
  clientId?: string;
  browser: boolean;
}

async function findIssuer(server: AdminClient, flags: LoginFlags): Promise<Issuer & { orgSlug: string }> {
  const { url } = server;
  const { issuer, orgSlug, clientId } = await server.call(routes.describeAdminLogin, { org: flags.org });
  // Else one server could have somebody sign in to another, and be sent the token.
  if (!isFor({ url: issuer }, `${url}/${orgSlug}`))
    refuse(printable(`${url} has its sign-in at ${issuer}. Give Mellon's public URL as --url.`));
  return { url, issuer, orgSlug, clientId: flags.clientId ?? clientId };
}

async function logIn(flags: LoginFlags, command: Command): Promise<void> {
  const { url: given, token, verbose } = globalsOf(command);
  const earlier = await readLogin();
  const dev = await new DataDirectory(process.env).readDevFile();
  const url =
    flags.server ?? given ?? dev?.url ?? earlier?.url ?? refuse("Give Mellon's public URL as --url.");
  const { orgSlug, ...at } = await findIssuer(new AdminClient(url, '', verbose), flags);

  const { signInWithBrowser, signInElsewhere, revoke } = await import('../login/issuer.js');
  const login = await (flags.browser ? signInWithBrowser(at) : signInElsewhere(at));
  try {
    const { data } = await new AdminClient(url, login.accessToken, verbose).call(routes.whoAmI, {});
    await saveLogin(login);
    print(
      command,
      { url: at.url, orgSlug, ...data },
      printable(`Logged in to ${orgSlug} at ${at.url} as ${data.name}.`),
    );
  } catch (error) {
    await revoke(login).catch(() => undefined);
    throw error;
  }

  // A browser that logs in twice is given the same session, which the earlier token would end.
  if (earlier && sessionOf(earlier) !== sessionOf(login))
    await revoke(earlier).catch(() =>
      advise(`The earlier login, to ${earlier.url}, could not be ended there.`),
    );
  if (token) advise('MELLON_TOKEN or --token is set, and goes before this login.');
  else if (dev && !isFor(login, dev.url))
    advise('In this folder, a command without --url goes to `mellon dev`.');
}

async function logOut(_: object, command: Command): Promise<void> {
  const { url, force } = globalsOf(command);
  const login = await readLogin();
  if (!login || (url && !isFor(login, url)))
    return print(command, { loggedOut: false }, `You are not logged in${url ? ` to ${url}` : ''}.`);

  await (await import('../login/issuer.js')).revoke(login).catch((error: unknown) => {
    const { code, message } = error as MellonError;
    // The token is all that could end the session later.
    if (!force)
      throw new MellonError(code, message, {
        hint: 'You are still logged in. --force forgets the login all the same.',
      });
    advise('The server was not told, so the session lasts until it expires or is revoked.');
  });
  await forgetLogin();
  print(command, { loggedOut: true }, `Logged out of ${login.url}.`);
}

export function addLoginCommands(program: Command): void {
  program
    .command('login')
    .summary('sign in as an administrator, with a passkey')
    .description(`sign in as an administrator, with a passkey; the tokens are kept in ${credentialsPath()}`)
    .option('--server <url>', 'the same as --url')
    .option('--org <organization>', "the one that you belong to, if not the operators'")
    .option('--client-id <id>', 'in place of the one that the server names')
    .option('--no-browser', 'print a code to enter on another device')
    .action(logIn);
  program.command('logout').description('end the login, here and on the server').action(logOut);
  routeCommand(program, 'whoami', {
    route: routes.whoAmI,
    description: 'show the login or token in use, and what it may do',
  });
}
