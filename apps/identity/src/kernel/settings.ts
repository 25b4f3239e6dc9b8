import { setting, settingsFrom } from '@mellon/service';

export class IdentitySettings extends settingsFrom({
  MELLON_PUBLIC_URL: setting.baseUrl,
  MELLON_CONSOLE_URL: setting.baseUrl.optional(),
  MELLON_MASTER_KEY: setting.secrets,
  MELLON_MAIL_KEY: setting.secrets,
  MELLON_SPRAYING_ADDRESS_THRESHOLD: setting.wholeNumber(1, 1_000_000_000).default(10),
  MELLON_SPRAYING_ORGANIZATION_THRESHOLD: setting.wholeNumber(1, 1_000_000_000).default(300),
  MELLON_REQUIRE_APP_ID: setting.flag.default(false),
  MELLON_SESSION_RETENTION_DAYS: setting.wholeNumber(1, 3650).default(7),
}) {}

/** Where administrators open the console, which may be a host that the public cannot reach. */
export const consoleUrlIn = (
  settings: Pick<IdentitySettings, 'MELLON_PUBLIC_URL' | 'MELLON_CONSOLE_URL'>,
): string => `${settings.MELLON_CONSOLE_URL ?? settings.MELLON_PUBLIC_URL}/console`;
