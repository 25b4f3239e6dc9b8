import { serviceNames } from '@mellon/contracts';
import { setting, settingsFrom, type Environment } from '@mellon/service';
import { secretVariablesOf } from './secrets.js';

export class ProductionSettings extends settingsFrom({
  MELLON_SKIP_PRODUCTION_CHECKS: setting.flag.default(false),
}) {}

const placeholder = /change[-_ ]?me|example|password|secret/i;
const samplePasswords = ['postgres', 'password', 'mellon', 'changeme', 'secret'];
const loopback = /^(localhost|.+\.localhost|127\..+|\[?::1]?)$/i;

// A random key of 32 characters, even in hexadecimal, all but never has fewer kinds of them.
const fewestKinds = 8;

function problemsWithKeys(environment: Environment): string[] {
  const variableOf = new Map<string, string>();
  return [...new Set(serviceNames.flatMap(secretVariablesOf))].flatMap((variable) => {
    // Only the first of a list encrypts. A weak key must be able to stay behind it until it has been rotated out.
    const key = environment[variable]?.split(',')[0]?.trim();
    if (!key) return [];
    const other = variableOf.get(key);
    variableOf.set(key, other ?? variable);
    if (placeholder.test(key) || new Set(key).size < fewestKinds)
      return [`${variable} is a placeholder, and no random key: \`mellon secrets\` generates it`];
    return other ? [`${variable} is the same key as ${other}`] : [];
  });
}

/** What is fine on a laptop and dangerous on a server. A variable that is not set is another check's business. */
export function productionProblems(environment: Environment): string[] {
  const given = (variable: string): string => environment[variable]?.trim() ?? '';
  const publicUrl = URL.parse(given('MELLON_PUBLIC_URL'));
  const databasePassword = URL.parse(given('DATABASE_URL'))?.password ?? '';
  const problems = [
    samplePasswords.includes(databasePassword.toLowerCase().replace(/[-_]/g, '')) &&
      'DATABASE_URL has a password that anybody would guess',
    publicUrl?.protocol === 'http:' &&
      !loopback.test(publicUrl.hostname) &&
      'MELLON_PUBLIC_URL is plain HTTP, where no browser offers passkeys',
    given('LOG_LEVEL') === 'debug' && 'LOG_LEVEL is debug',
    loopback.test(given('SMTP_HOST')) && 'SMTP_HOST is this machine, as a mail catcher would be',
    given('NODE_TLS_REJECT_UNAUTHORIZED') === '0' &&
      'NODE_TLS_REJECT_UNAUTHORIZED is 0, which accepts any certificate',
  ];
  return [...problemsWithKeys(environment), ...problems.filter((problem) => problem !== false)];
}
