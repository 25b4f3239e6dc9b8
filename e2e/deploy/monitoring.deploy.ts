import { globSync, readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, expect, it } from '@jest/globals';
import { findDeployProgram, run, workspaceRoot } from '@mellon/testing';
import { parse } from 'yaml';
import { temporaryFolder } from '../support/dev.js';

const read = (path) => readFileSync(join(workspaceRoot, path), 'utf8');
const alerts = parse(read('deploy/monitoring/alerts.yaml')).groups.flatMap(({ rules }) => rules);
const queries = JSON.parse(read('deploy/monitoring/dashboard.json'))
  .panels.flatMap(({ targets = [] }) => targets)
  .map(({ expr }) => expr.replaceAll('$__rate_interval', '1m'));

let program;
beforeAll(async () => void (program = await findDeployProgram('promtool')), 300_000);

const promtool = async (...args) =>
  (await run(program, args, { cwd: join(workspaceRoot, 'deploy/monitoring') })).stdout;

/** promtool parses queries only as parts of rules. */
async function checkQueries(expressions) {
  await using folder = await temporaryFolder();
  const file = join(folder.path, 'rules.json');
  const rules = expressions.map((expr, index) => ({ record: `query_${index}`, expr }));
  await writeFile(file, JSON.stringify({ groups: [{ name: 'queries', rules }] }));
  return await promtool('check', 'rules', file);
}

it('Prometheus accepts the alerts', async () => {
  expect(await promtool('check', 'rules', 'alerts.yaml')).toContain(`${alerts.length} rules found`);
});

it('every alert fires when it should, and stays quiet when it should', async () => {
  expect(await promtool('test', 'rules', 'alerts.test.yaml')).toContain('SUCCESS');

  const cases = parse(read('deploy/monitoring/alerts.test.yaml')).tests.flatMap(
    (each) => each.alert_rule_test,
  );
  const shown = (firing) =>
    new Set(cases.filter((each) => each.exp_alerts.length > 0 === firing).map((each) => each.alertname));
  const all = new Set(alerts.map(({ alert }) => alert));
  expect(shown(true)).toEqual(all);
  expect(shown(false)).toEqual(all);
});

it("the dashboard's queries parse, and a broken one does not", async () => {
  expect(await checkQueries(queries)).toContain(`${queries.length} rules found`);
  await expect(checkQueries([queries[0].slice(0, -1)])).rejects.toThrow('parse error');
});

it('alerts and dashboard use only metrics that the services define', () => {
  const server = globSync('dist/server/*.js', { cwd: workspaceRoot }).map(read).join('');
  const used = [...queries, ...alerts.map(({ expr }) => expr)]
    .flatMap((expr) => expr.match(/mellon_\w+/g) ?? [])
    .map((name) => name.replace(/_(bucket|count)$/, ''));
  expect([...new Set(used)].filter((name) => !server.includes(`"${name}"`))).toEqual([]);
});

it('every alert points to a heading of the runbook', () => {
  const headings = [...read('docs/operations.md').matchAll(/^#+ (.+)$/gm)].map(
    ([, title]) => `docs/operations.md#${title.toLowerCase().replaceAll(' ', '-')}`,
  );
  const links = alerts.map(({ annotations }) => annotations.runbook);
  expect(links.filter((link) => !headings.includes(link))).toEqual([]);
});
