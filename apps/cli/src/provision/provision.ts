import { createReadStream } from 'node:fs';
import { largestManifestBytes, MellonError, routes, type ImportResult } from '@mellon/contracts';
import { FileProblems, readProvisioningFile, type Flattened, type Problem } from '@mellon/provisioning';
import type { Command } from 'commander';
import { adminClient } from '../admin-client.js';
import { readUpTo } from '../bounded-read.js';
import { globalsOf } from '../globals.js';
import { advise, print, printable, wantsJson } from '../output.js';
import { describeResult } from './report.js';

export interface ProvisionFlags {
  file: string;
  mode: 'merge' | 'overwrite' | 'dry-run';
  check?: boolean;
}

function readBytes(path: string): Promise<Buffer> {
  // Node cannot open /dev/stdin when it is a socket, as it is under many programs.
  const source = path === '-' || path === '/dev/stdin' ? process.stdin : createReadStream(path);
  return readUpTo(source, largestManifestBytes);
}

function located(file: string, { line, field, message }: Problem): string {
  const name = file === '-' ? 'standard input' : file;
  return printable(
    [line === undefined ? name : `${name}:${line}`, field, message].filter(Boolean).join(': '),
  );
}

async function send(
  flattened: Flattened,
  { mode, check = false }: ProvisionFlags,
  command: Command,
): Promise<ImportResult> {
  const input = {
    manifest: flattened.manifest,
    mode: check ? 'overwrite' : mode,
    dryRun: check || globalsOf(command).dryRun,
  } as const;
  const result = await (
    await adminClient(command)
  )
    .call(routes.importManifest, input)
    .catch((error: unknown) => {
      const details = error instanceof MellonError && error.refusal.details;
      throw details
        ? new FileProblems(details.map(({ path, message }) => flattened.problem(path, message)))
        : error;
    });
  if (result.errors.length === 0) return result;
  if (!wantsJson(command) && result.created.length + result.updated.length > 0)
    print(command, result, describeResult(result));
  throw new FileProblems(result.errors.map(({ path, error }) => flattened.problem(path, error)));
}

export async function provision(flags: ProvisionFlags, command: Command): Promise<void> {
  try {
    const flattened = await readProvisioningFile(await readBytes(flags.file), process.env, new Date());
    const result = await send(flattened, flags, command);
    const drifted = flags.check && result.created.length + result.updated.length > 0;
    if (drifted) process.exitCode = 1;
    print(command, result, describeResult(result));
    for (const { path, message } of result.warnings)
      console.error(`warning: ${located(flags.file, flattened.problem(path, message))}`);

    const secrets = [
      ...result.applications.map(({ secretKey }) => secretKey),
      ...result.credentials.map(({ secretPlaintext }) => secretPlaintext),
      ...result.directories.map(({ token }) => token),
    ];
    if (secrets.some(Boolean)) advise('The secrets are shown only this once.');
    if (drifted) advise('The server differs from the file.');
  } catch (error) {
    if (!(error instanceof FileProblems)) throw error;
    const errors = error.problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
    process.exitCode = 1;
    if (wantsJson(command)) print(command, { errors }, '');
    console.error(
      [...errors.map((problem) => `error: ${located(flags.file, problem)}`), 'Nothing was changed.'].join(
        '\n',
      ),
    );
  }
}
