import { setTimeout as sleep } from 'node:timers/promises';
import { routes } from '@mellon/contracts';
import { AdminApi, insertSessionCopies, type Infrastructure } from '@mellon/testing';
import { deploy } from './deployment.js';
import { median, type Target } from './figures.js';
import { timed } from './load.js';

const sessions = 100_000;

/** Ends that many sessions at once, and reads the whole feed every second until the sweep has revoked the last one. */
export async function benchmarkRevocations(infrastructure: Infrastructure): Promise<Target[]> {
  await using cluster = await deploy(infrastructure);
  const admin = new AdminApi(cluster);
  const targets: Target[] = [];

  for (const whose of ['an application', 'one user']) {
    const tenant = await admin.createTenant();
    const { slug } = (await admin.call(routes.getOrganization, { orgId: tenant.organizationId })).data;
    const { user, session_token } = await tenant.signUp();
    const { session_id } = await tenant.validate(session_token);
    await insertSessionCopies(cluster.databaseUrl, session_id, sessions - 1, new Date());
    await sleep(2000);

    const read = async (cursor?: string): Promise<string> => {
      const query = {
        issuer: `${cluster.url}/${slug}`,
        audience: tenant.publishableKey,
        ...(cursor && { cursor }),
      };
      const answer = await fetch(
        `${cluster.url}${routes.listRevocations.path}?${new URLSearchParams(query).toString()}`,
      );
      if (!answer.ok) throw new Error(`The feed answered ${answer.status}.`);
      return answer.text();
    };
    const { revoked } = await (whose === 'one user'
      ? admin.call(routes.endUserSessions, { userId: user.user_id })
      : admin.call(routes.endApplicationSessions, { appId: tenant.id }));
    if (revoked !== sessions) throw new Error(`${revoked} sessions were ended, and not ${sessions}.`);

    const sizes: number[] = [];
    do {
      sizes.push((await read()).length);
      await sleep(1000);
    } while (
      (await cluster.count(`identity.sessions where application_id = '${tenant.id}' and ended_at is null`)) >
      0
    );
    const last = await read();
    const most = Math.max(...sizes, last.length);

    const { cursor } = (JSON.parse(last) as { data: { cursor: string } }).data;
    const polls: number[] = [];
    for (let each = 0; each < 200; each++) polls.push(await timed(() => read(cursor)));
    console.log(`${sessions} sessions of ${whose}: the whole feed has ${sizes[0]} bytes at once, ${most} at most, and ${last.length} after the sweep
  A poll with nothing new: ${(await read(cursor)).length} bytes, median ${median(polls).toFixed(1)} ms`);
    targets.push({ name: `bytes of the feed, for ${whose}`, ratios: [most], bound: { most: 1000 } });
  }
  return targets;
}
