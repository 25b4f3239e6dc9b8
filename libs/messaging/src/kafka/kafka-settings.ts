import { setting, settingsFrom } from '@mellon/service';
import { z } from 'zod';

export class KafkaSettings extends settingsFrom({
  KAFKA_BROKERS: setting.list(
    z.string().regex(/^[\w.-]+:\d{1,5}$/, 'must list brokers as host:port, separated by commas'),
  ),
  MELLON_KAFKA_PREFIX: setting.prefix.default('mellon'),
  MELLON_KAFKA_PARTITIONS: setting.wholeNumber(1, 1000).default(6),
}) {}
