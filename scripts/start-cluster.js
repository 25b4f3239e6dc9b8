// Runs the five services as separate processes on real PostgreSQL, Redis and Kafka, with the example app.
import { AdminApi, launch, startCluster, withInfrastructure } from '@mellon/testing';

const port = Number(process.env.PORT ?? 4000);
const exampleUrl = `http://localhost:${process.env.EXAMPLE_PORT ?? 3000}`;

await withInfrastructure(async ({ environment, interrupted }) => {
  await using cluster = await startCluster(environment, { port, echo: true });
  const tenant = await new AdminApi(cluster).createTenant({ origins: [exampleUrl] });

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

  export MELLON_URL=${cluster.url} MELLON_TOKEN=${cluster.adminToken}
  export MELLON_APP_ID=${tenant.id} MELLON_SECRET_KEY=${tenant.secretKey}
  export DATABASE_URL=${cluster.environment.DATABASE_URL}
`);
  await interrupted;
});
