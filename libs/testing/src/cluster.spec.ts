import { expect, it } from '@jest/globals';
import { settingsAmong } from './cluster.js';

it('a cluster takes every setting of the shell, whatever its name, and none of its secrets', () => {
  const settings = {
    MELLON_TRUSTED_PROXIES: '127.0.0.1',
    MELLON_NOT_YET_THOUGHT_OF: 'on',
    MELLON_PUBLIC_URL: 'https://tunnel.example',
    LOG_LEVEL: 'debug',
    SMTP_HOST: 'mail.example',
    KAFKA_TLS: 'true',
    OTEL_TRACES_SAMPLER_ARG: '1',
  };
  const others = {
    HOME: '/home/ana',
    PORT: '4000',
    DATABASE_URL: 'postgres://localhost/precious',
    MELLON_CONSOLE_URL: ' ',
    MELLON_MASTER_KEY: 'of another installation',
    MELLON_TOKEN: 'of an earlier run',
    MELLON_IDENTITY_URL: 'http://localhost:1',
    MELLON_KAFKA_PREFIX: 'precious',
    MELLON_REDIS_PREFIX: 'precious',
  };
  expect(settingsAmong({ ...settings, ...others }, ['MELLON_MASTER_KEY'])).toEqual(settings);
});
