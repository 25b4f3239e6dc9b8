import { setting, settingsFrom } from '@mellon/service';

export class NotifierSettings extends settingsFrom({
  MELLON_NOTIFIER_KEY: setting.secrets,
  MELLON_MAIL_KEY: setting.secrets,
  MELLON_EVENT_RETENTION_DAYS: setting.wholeNumber(4, 3650).default(30),
}) {}
