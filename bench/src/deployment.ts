import { eventually, queryOnce, type Cluster } from '@mellon/testing';

const never = '1000000000';

/** Every request is still counted. None is refused for it. */
export const unlimited = {
  MELLON_RATE_LIMIT_BROWSER: never,
  MELLON_RATE_LIMIT_BACKEND: never,
  MELLON_RATE_LIMIT_KEYLESS: never,
  MELLON_RATE_LIMIT_ADMIN: never,
};

export async function drain({ environment }: Cluster): Promise<void> {
  const isEmpty = async (): Promise<boolean> =>
    (await queryOnce(environment.DATABASE_URL ?? '', 'select from identity.outbox limit 1')).length === 0;
  await eventually('the outbox to drain', isEmpty, 600_000);
}
