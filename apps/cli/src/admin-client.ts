import { MellonError, toHttpRequest, type OutputOf, type Refusal, type Route } from '@mellon/contracts';
import { Option, type Command } from 'commander';
import type { z } from 'zod';
import { DataDirectory } from './dev/data-directory.js';

export class AdminClient {
  constructor(
    private readonly url: string,
    private readonly token: string,
  ) {}

  async call<R extends Route>(route: R, input: z.input<R['input']>): Promise<OutputOf<R>> {
    const request = toHttpRequest(route, input);
    const response = await fetch(this.url.replace(/\/+$/, '') + request.path, {
      method: route.method,
      headers: { authorization: `Bearer ${this.token}`, 'content-type': 'application/json' },
      body: request.body,
      signal: AbortSignal.timeout(30_000),
    }).catch((cause: unknown) => {
      throw new MellonError('service_unavailable', `Nothing answers at ${this.url}. Is Mellon running?`, {
        cause,
      });
    });

    const body = (await response.json().catch(() => undefined)) as Partial<Refusal> | undefined;
    if (response.status === 204 || (response.ok && body)) return body as OutputOf<R>;
    const { code = 'service_unavailable', message, hint } = body ?? {};
    throw new MellonError(
      code,
      message ?? `${this.url} answered ${response.status}, and not as Mellon does.`,
      { hint },
    );
  }
}

/** A group of commands that work through the admin API. */
export function adminCommand(program: Command, name: string, description: string): Command {
  return withServer(program.command(name).description(description));
}

export function withServer(command: Command): Command {
  return command
    .addOption(new Option('--url <url>', "Mellon's public URL").env('MELLON_URL'))
    .addOption(new Option('--token <token>', 'an admin token, from `mellon init`').env('MELLON_TOKEN'));
}

export function withPaging(command: Command): Command {
  return command.option('--page <number>', 'the page to show').option('--page-size <number>', 'at most 100');
}

/** With neither URL nor token, a `mellon dev` that runs in this folder is meant. */
export async function adminClient(command: Command): Promise<AdminClient> {
  const { url, token } = command.optsWithGlobals<{ url?: string; token?: string }>();
  if (url && token) return new AdminClient(url, token);

  const dev = url || token ? undefined : await new DataDirectory(process.env).readDevFile();
  if (dev) return new AdminClient(dev.local_url, dev.admin_token);
  throw new MellonError(
    'unauthorized',
    'Give --url and --token, or set MELLON_URL and MELLON_TOKEN, or run `mellon dev` in this folder.',
  );
}
