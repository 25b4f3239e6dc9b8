import { randomBytes } from 'node:crypto';
import { generateSecret, settingsFrom, type Environment } from '@mellon/service';
import { z } from 'zod';
import { schemaName } from './schema.js';

/** The role in PostgreSQL that one service connects as. */
export interface Role {
  name: string;
  password: string;
}

// A password in ASCII is the same before and after SCRAM has normalized it.
const role = z
  .string()
  .regex(
    /^[a-z_][a-z\d_]{0,62}:[!-~]{32,}$/,
    'must be <name>:<password>, as `mellon secrets --split` writes it',
  )
  .transform((text): Role => ({
    name: text.slice(0, text.indexOf(':')),
    password: text.slice(text.indexOf(':') + 1),
  }))
  .optional();

export class RoleSettings extends settingsFrom({
  MELLON_DATABASE_ROLE_IDENTITY: role,
  MELLON_DATABASE_ROLE_CROSS_DEVICE: role,
  MELLON_DATABASE_ROLE_NOTIFIER: role,
}) {}

/** By service. */
export type Roles = Partial<Record<string, Role>>;

export function rolesIn(environment: Environment): Roles {
  const settings = new RoleSettings(environment);
  return {
    identity: settings.MELLON_DATABASE_ROLE_IDENTITY,
    'cross-device': settings.MELLON_DATABASE_ROLE_CROSS_DEVICE,
    notifier: settings.MELLON_DATABASE_ROLE_NOTIFIER,
  };
}

export function roleVariable(service: string): string {
  return `MELLON_DATABASE_ROLE_${schemaName({ service }).toUpperCase()}`;
}

/** Roles belong to the whole server, so each installation's have a random part in their names. */
export function generateRoles(services: string[]): Record<string, string> {
  const prefix = `mellon_${randomBytes(5).toString('hex')}`;
  return Object.fromEntries(
    services.map((service) => [
      roleVariable(service),
      `${prefix}_${schemaName({ service })}:${generateSecret()}`,
    ]),
  );
}

export function namesUser(url: string): boolean {
  const { username, searchParams } = new URL(url);
  return username !== '' || searchParams.has('user');
}

/** As parameters, since the URL of a socket has no place for a user. */
export function urlAs(url: string, { name, password }: Role): string {
  const own = Object.assign(new URL(url), { username: '', password: '' });
  own.searchParams.set('user', name);
  own.searchParams.set('password', password);
  return own.href;
}
