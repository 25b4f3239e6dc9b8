// Runs the five services as separate processes on real PostgreSQL, Redis and Kafka, with the example app.
import { generateSecrets, schemas } from '@mellon/cli';
import { roleVariable } from '@mellon/event-store';
import { AdminApi, launch, settingsAmong, startCluster, withInfrastructure } from '@mellon/testing';

const port = Number(process.env.PORT ?? 4000);
const exampleUrl = `http://localhost:${process.env.EXAMPLE_PORT ?? 3000}`;

await withInfrastructure(async ({ environment, interrupted }) => {
  const settings = settingsAmong(process.env, [
    ...Object.keys(generateSecrets()),
    ...schemas.map(({ service }) => roleVariable(service)),
  ]);
  await using cluster = await startCluster(environment, { port, echo: true, settings });
  const adminUrl = settings.MELLON_ADMIN_PORT
    ? `http://localhost:${settings.MELLON_ADMIN_PORT}`
    : cluster.url;
  const tenant = await new AdminApi({ ...cluster, url: adminUrl }).createTenant({ origins: [exampleUrl] });

  await using example = launch('example', process.execPath, ['examples/quick-start/server.js'], {
    echo: true,
    env: {
      PORT: new URL(exampleUrl).port,
      MELLON_URL: cluster.url,
      MELLON_APP_ID: tenant.id,
      MELLON_PUBLISHABLE_KEY: tenant.publishableKey,
    },
  });
  await example.until('the example app', () => fetch(exampleUrl));

  console.log(`
Five services are running. Their data is thrown away when you press Ctrl+C.

  Example app  ${exampleUrl}
  Kafka topic  ${cluster.environment.MELLON_KAFKA_PREFIX}.identity on ${environment.KAFKA_BROKERS}

  export MELLON_URL=${adminUrl} MELLON_TOKEN=${cluster.adminToken}
  export MELLON_APP_ID=${tenant.id} MELLON_SECRET_KEY=${tenant.secretKey}
  export DATABASE_URL=${cluster.environment.DATABASE_URL}
`);
  await interrupted;
});
