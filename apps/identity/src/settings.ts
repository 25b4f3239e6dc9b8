import { setting, settingsFrom } from '@mellon/service';

export class IdentitySettings extends settingsFrom({
  MELLON_PUBLIC_URL: setting.baseUrl,
  MELLON_MASTER_KEY: setting.secrets,
  MELLON_MAIL_KEY: setting.secrets,
  MELLON_REQUIRE_APP_ID: setting.flag.default(false),
  MELLON_SESSION_RETENTION_DAYS: setting.wholeNumber(1, 3650).default(7),
}) {}
