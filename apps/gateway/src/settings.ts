import { setting, settingsFrom } from '@mellon/service';

const perMinute = setting.wholeNumber(1, 1_000_000_000);

export class GatewaySettings extends settingsFrom({
  MELLON_PUBLIC_URL: setting.baseUrl,
  HOST: setting.host,
  MELLON_ADMIN_PORT: setting.port.optional(),
  // If Mellon closed an idle connection first, a load balancer could be sending on it just then. Google's keeps one for 600 seconds.
  MELLON_KEEP_ALIVE_SECONDS: setting.wholeNumber(1, 86_400).default(620),
  MELLON_KAFKA_PREFIX: setting.prefix.default('mellon'),
  MELLON_TRUSTED_PROXIES: setting.addressRanges.default([]),
  MELLON_RATE_LIMIT_BROWSER: perMinute.default(1200),
  MELLON_RATE_LIMIT_BACKEND: perMinute.default(60_000),
  MELLON_RATE_LIMIT_ADMIN: perMinute.default(3000),
}) {}
