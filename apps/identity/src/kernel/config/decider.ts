import { configKeys, MellonError, operators, type ConfigName } from '@mellon/contracts';
import type { StreamType } from '@mellon/event-store';

export type ConfigValues = Record<ConfigName, string>;

export interface Config {
  id: string;
  organizationId: string;
  /** Only what has been set. */
  values: Partial<ConfigValues>;
}

export interface ConfigEvent {
  type: 'config.set';
  data: { key: ConfigName; value: string };
}

export const configStreamId = '00000000-0000-7000-8000-00000000c0f1';

export const configStream: StreamType<Config, ConfigEvent> = {
  name: 'config',
  evolve: (state, { streamId, data }) => ({
    id: streamId,
    organizationId: operators.id,
    values: { ...state?.values, [data.key]: data.value },
  }),
  tables: [],
  rows: () => [],
  announce: ({ data }) => [{ type: 'config.updated', data: { tenant_id: operators.id, ...data } }],
};

export function valuesIn(config: Config | undefined): ConfigValues {
  return {
    ...(Object.fromEntries(
      Object.entries(configKeys).map(([key, entry]) => [key, entry.default]),
    ) as ConfigValues),
    ...config?.values,
  };
}

export function setConfig(config: Config | undefined, key: ConfigName, value: string): ConfigEvent[] {
  const problem = configKeys[key].value.safeParse(value).error?.issues[0]?.message;
  if (problem) throw MellonError.invalid([{ path: key, message: problem }]);
  return valuesIn(config)[key] === value ? [] : [{ type: 'config.set', data: { key, value } }];
}
