import pino, { type DestinationStream, type Level } from 'pino';
import { z } from 'zod';
import { gather } from './gather.js';

import { settingsFrom } from './settings.js';

export class LogSettings extends settingsFrom({
  LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'], 'must be debug, info, warn, error or silent')
    .default('info'),
}) {}

export abstract class Logger {
  abstract debug(fields: object, message: string): void;
  abstract info(fields: object, message: string): void;
  abstract warn(fields: object, message: string): void;
  abstract error(fields: object, message: string): void;
  abstract child(fields: object): Logger;
}

// Mellon's keys and tokens, JWTs, webhook secrets, and passwords in connection URLs.
const secrets =
  /\b(?:msk_|mat_|mcs_|tkt_|whsec_|eyJ)[\w+/=.-]{16,}|(?<=:\/\/[^\s/:@"]{0,100}:)[^\s@"]{1,200}(?=@)/g;
const secretFields = ['authorization', 'cookie', 'password', 'secret', 'token', 'key', 'challenge'];

/** Drivers hang statements' parameters and whole rows on their errors, so only these fields are kept. */
function describeError(error: unknown, depth = 0): unknown {
  if (typeof error !== 'object' || error === null) return error;
  const { name, message, code, stack, cause } = error as Partial<Error & { code: unknown }>;
  return {
    name,
    code,
    message,
    stack: name === 'MellonError' ? undefined : stack,
    cause: depth < 4 ? describeError(cause, depth + 1) : undefined,
  };
}

/** A write for each line would cost a gateway a tenth of its time. What is waiting is written before the process exits. */
function standardOutput(): DestinationStream {
  const output = pino.destination({ sync: true });
  const write = gather<string>((lines) => output.write(lines.join('')));
  process.once('exit', write.flush);
  return { write };
}

export function createLogger(level: Level | 'silent', destination = standardOutput()): Logger {
  return pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { error: (error: unknown) => describeError(error) },
      redact: secretFields,
      hooks: { streamWrite: (line) => line.replace(secrets, '[Redacted]') },
    },
    destination,
  );
}
