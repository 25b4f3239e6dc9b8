import type { TelemetryEvent } from './events.js';

export type Logger = Record<'debug' | 'info' | 'warn' | 'error', (message: string, details?: object) => void>;

export interface MellonConfig {
  appId: string;
  /** The key that begins with `cli_`. Never put a secret key in a page. */
  publishableKey: string;
  /** Where your Mellon runs, such as `https://auth.example.com`. Only the sandbox works without it. */
  apiBaseUrl?: string;
  /** For each request, from 1,000 to 300,000. The default is 30,000. */
  timeoutMs?: number;
  /** How often a read is tried again, from 0 to 10. The default is 3. */
  maxRetries?: number;
  /** Before the first retry, from 100 to 10,000. It doubles each time. The default is 1,000. */
  retryDelayMs?: number;
  /** The `Origin` to send from outside a browser. */
  origin?: string;
  logger?: Logger;
  /** In place of `sessionStorage`. */
  contextHashStorage?: Pick<Storage, 'getItem' | 'setItem'>;
  /** `signUp` and `signIn` succeed at once, with a token that no server accepts. */
  sandbox?: boolean;
  sandboxToken?: string;
  /** Reports how long each ceremony took, to your sender or your endpoint and to nobody else. */
  enableTelemetry?: boolean;
  telemetrySender?: { send(event: TelemetryEvent): unknown };
  telemetryEndpoint?: string;
  /** Accepted from TryMellon's configuration, and without effect. */
  preset?: 'saas' | 'web3';
}

export const configOptions = [
  'appId',
  'publishableKey',
  'apiBaseUrl',
  'timeoutMs',
  'maxRetries',
  'retryDelayMs',
  'origin',
  'logger',
  'contextHashStorage',
  'sandbox',
  'sandboxToken',
  'enableTelemetry',
  'telemetrySender',
  'telemetryEndpoint',
  'preset',
] as const;

const ranges = { timeoutMs: [1000, 300_000], maxRetries: [0, 10], retryDelayMs: [100, 10_000] } as const;

export function problemWith(config: Partial<MellonConfig> = {}): string | undefined {
  const { appId, publishableKey, apiBaseUrl = '', sandbox } = config;
  if (typeof appId !== 'string' || !appId.trim()) return 'appId is required.';
  if (typeof publishableKey !== 'string' || !(sandbox || publishableKey.trim().startsWith('cli_')))
    return 'publishableKey must be the key that begins with cli_.';
  if (!/^https?:\/\/[^/]/.test(apiBaseUrl) && !(sandbox && !apiBaseUrl))
    return 'apiBaseUrl must be the URL of your Mellon.';
  for (const [name, [least, most]] of Object.entries(ranges)) {
    const value = config[name as keyof typeof ranges] ?? least;
    if (!(value >= least && value <= most)) return `${name} must be from ${least} to ${most}.`;
  }
  return undefined;
}

const toConsole =
  (level: keyof Logger) =>
  (message: string, details: object | string = ''): void =>
    console[level](`[Mellon] ${message}`, details);

export class ConsoleLogger implements Logger {
  readonly debug = toConsole('debug');
  readonly info = toConsole('info');
  readonly warn = toConsole('warn');
  readonly error = toConsole('error');
}
