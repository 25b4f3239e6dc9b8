import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { pythonWithPackage, workspaceRoot } from '@mellon/testing';
import { useMellon, withoutKafka } from './support/in-process.js';

const mellon = useMellon(withoutKafka);

it('passes scim2-tester', async () => {
  const python = await pythonWithPackage(
    'scim2-tester',
    '0.6.5',
    'scim2-client[httpx2]==0.14.1',
    'scim2-models==0.12.4',
  );
  const { organizationId: orgId } = await mellon.admin.createTenant();
  const { url, token } = (await mellon.admin.call(routes.createDirectory, { orgId, name: 'Tester' })).data;
  const { stdout } = await promisify(execFile)(python, [join(workspaceRoot, 'e2e/support/scim_tester.py')], {
    env: { SCIM_URL: url, SCIM_TOKEN: token },
  });
  const results = JSON.parse(stdout);
  expect(results.filter(({ status }) => status !== 'SUCCESS')).toEqual([]);
  expect(results.length).toBeGreaterThan(100);
}, 300_000);
