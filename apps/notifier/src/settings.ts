import { setting, settingsFrom } from '@mellon/service';

export class NotifierSettings extends settingsFrom({
  MELLON_NOTIFIER_KEY: setting.secrets,
  MELLON_MAIL_KEY: setting.secrets,
  MELLON_WEBHOOK_ALLOWED_RANGES: setting.addressRanges.default([]),
}) {}
