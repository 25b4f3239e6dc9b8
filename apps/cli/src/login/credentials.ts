import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { MellonError } from '@mellon/contracts';
import { z } from 'zod';

const login = z.object({
  url: z.url(),
  issuer: z.url(),
  clientId: z.string(),
  accessToken: z.string(),
  refreshToken: z.string().optional(),
  /** Of the access token, by this machine's clock. */
  expiresAt: z.iso.datetime(),
});

export type Login = z.infer<typeof login>;

export const credentialsPath = (): string =>
  resolve(process.env.MELLON_CREDENTIALS?.trim() || join(homedir(), '.mellon', 'credentials.json'));

const spelt = (url: string): string | undefined => URL.parse(url)?.href.replace(/\/+$/, '');

export const isFor = ({ url }: Pick<Login, 'url'>, server: string): boolean => spelt(url) === spelt(server);

export function sessionOf({ accessToken }: Login): string | undefined {
  return /"sid":"([^"]+)"/.exec(Buffer.from(accessToken.split('.')[1] ?? '', 'base64url').toString())?.[1];
}

export async function readLogin(): Promise<Login | undefined> {
  try {
    return login.parse(JSON.parse(await readFile(credentialsPath(), 'utf8')));
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    if (!(error instanceof SyntaxError || error instanceof z.ZodError)) throw error;
    // The parser's own message would quote the tokens.
    throw new MellonError('unauthorized', `${credentialsPath()} holds no login.`, {
      hint: 'Delete it, and run `mellon login`.',
    });
  }
}

/** Another command never reads half of it, and nobody else ever can. */
export async function saveLogin(content: Login): Promise<void> {
  const path = credentialsPath();
  const draft = `${path}.${randomUUID()}`;
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  try {
    await writeFile(draft, `${JSON.stringify(content, null, 2)}\n`, { mode: 0o600, flag: 'wx', flush: true });
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

export const forgetLogin = (): Promise<void> => rm(credentialsPath(), { force: true });
