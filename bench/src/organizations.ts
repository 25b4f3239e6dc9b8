import { routes } from '@mellon/contracts';
import {
  AdminApi,
  eventually,
  queryOnce,
  startCluster,
  Tenant,
  type Cluster,
  type Infrastructure,
} from '@mellon/testing';
import { inParallel, median, sum } from './load.js';
import { OidcWorkload, redirectUri, type OidcUser } from './oidc-workload.js';
import { cpuPerOperation, residentBytesOf } from './process-usage.js';

const organizations = 10_000;
const perImport = 250;
const perRound = 300;
const unlimited = '1000000000';

/** Each with an application, a client and a user who has a passkey. */
async function addOrganizations(cluster: Cluster, from: number): Promise<OidcUser[]> {
  const slugs = Array.from({ length: perImport }, (_, index) => `tenant-${from + index}`);
  const manifest = {
    version: '1.0' as const,
    organizations: slugs.map((slug) => ({ name: slug, slug })),
    applications: slugs.map((slug) => ({
      name: 'Shop',
      slug: 'shop',
      organization_slug: slug,
      allowed_origins: [cluster.url],
    })),
    clients: slugs.map((slug) => ({
      ...{ organization_slug: slug, application_slug: 'shop', client_name: 'Web', client_id: `${slug}-web` },
      ...{
        client_type: 'public' as const,
        redirect_uris: [redirectUri],
        scope: 'openid profile email',
        skip_consent: true,
      },
    })),
  };
  const { applications } = await new AdminApi(cluster).call(routes.importManifest, {
    manifest,
    mode: 'merge',
  });
  const users: OidcUser[] = [];
  await inParallel(perImport, 16, async (index) => {
    const { organizationSlug: slug, ...application } = applications[index] ?? {
      organizationSlug: '',
      id: '',
      publishableKey: '',
    };
    const { user, passkey } = await new Tenant(cluster.url, {
      ...application,
      organizationId: '',
      secretKey: '',
      origin: cluster.url,
    }).signUp();
    users[index] = { slug, clientId: `${slug}-web`, userId: user.user_id, passkey };
  });
  return users;
}

/** Whether an OIDC sign-in costs more, or `identity` grows, with the number of issuers. */
export async function benchmarkOrganizations({ environment, components }: Infrastructure): Promise<void> {
  await using cluster = await startCluster(environment, {
    settings: { MELLON_RATE_LIMIT_BROWSER: unlimited, MELLON_RATE_LIMIT_BACKEND: unlimited },
  });
  await using workload = await OidcWorkload.against(cluster.url);
  const users: OidcUser[] = [];
  while (users.length < organizations) users.push(...(await addOrganizations(cluster, users.length)));
  const drained = async (): Promise<boolean> =>
    (await queryOnce(cluster.environment.DATABASE_URL ?? '', 'select from identity.outbox limit 1'))
      .length === 0;
  await eventually('the outbox to drain', drained, 300_000);

  const identity = cluster.processes.get('identity')?.pid ?? NaN;
  const pids = { identity, PostgreSQL: components.DATABASE_URL.pid ?? NaN };
  const cost = async (count: number, choose: (index: number) => number): Promise<number> =>
    sum(
      await cpuPerOperation(pids, () =>
        inParallel(count, 16, (index) => workload.signIn(users[choose(index)] as OidcUser)),
      ),
    );
  const megabytes = (): string => (residentBytesOf(identity) / 2 ** 20).toFixed(0);

  await cost(1500, () => 0);
  console.log(
    `identity holds ${megabytes()} MB with one issuer in use.\nCPU of identity and PostgreSQL for each sign-in:`,
  );
  for (let done = 0; done < organizations; done += 2500) {
    const each = await cost(2500, (index) => done + index);
    console.log(
      `  The first sign-in of organizations ${done + 1} to ${done + 2500}: ${each.toFixed(0)} µs, then ${megabytes()} MB`,
    );
  }
  const [first, last]: [number[], number[]] = [[], []];
  for (let round = 0; round < 5; round++) {
    first.push(await cost(perRound, () => 0));
    last.push(await cost(perRound, () => organizations - 1));
  }
  console.log(
    `  In steady use, the first: ${median(first).toFixed(0)} µs; the last: ${median(last).toFixed(0)} µs`,
  );
}
