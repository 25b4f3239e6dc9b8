import { hasCode } from '@mellon/contracts';
import type { Environment } from '@mellon/service';
import type { Command } from 'commander';
import { adminClient } from '../admin-client.js';
import { print, table } from '../output.js';
import { productionProblems } from '../run/production-checks.js';
import { checkApplications } from './applications.js';
import { checkDatabaseRole } from './database-role.js';
import { checkDependencies } from './dependencies.js';
import { reasonOf, type Finding } from './finding.js';

export interface DoctorFlags {
  org?: string;
  app?: string;
  site?: string;
  mailTo?: string;
}

function checkSettings(environment: Environment): Finding[] {
  const status = environment.NODE_ENV === 'production' ? 'failed' : 'warning';
  return productionProblems(environment).map((problem) => ({
    check: 'production',
    status,
    detail: `${problem}.`,
  }));
}

async function checkServer(flags: DoctorFlags, command: Command): Promise<Finding[]> {
  const check = 'applications';
  const client = await adminClient(command).catch((error: unknown) => {
    if (hasCode(error, 'unauthorized') && !flags.app && !flags.org) return undefined;
    throw error;
  });
  if (!client) return [{ check, status: 'skipped', detail: 'Give --url and --token to have them checked.' }];
  return checkApplications(client, flags).catch((error: unknown) => [
    { check, status: 'failed', detail: reasonOf(error) },
  ]);
}

export async function doctor(flags: DoctorFlags, command: Command): Promise<void> {
  const findings = [
    ...checkSettings(process.env),
    ...(await checkDependencies(process.env, flags.mailTo)),
    ...(await checkDatabaseRole(process.env)),
    ...(await checkServer(flags, command)),
  ];
  if (
    findings.some(({ status }) => status === 'failed') ||
    findings.every(({ status }) => status === 'skipped')
  )
    process.exitCode = 1;
  print(command, { findings }, table(findings.map(({ status, check, detail }) => [status, check, detail])));
}
