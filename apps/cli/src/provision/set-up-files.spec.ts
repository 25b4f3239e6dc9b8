import { expect, it } from '@jest/globals';
import { parse } from 'yaml';
import { asFiles } from './set-up-files.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

it('divides one organization that is too large, with its applications before its users', async () => {
  const clients = times(5001, (index) => ({ client_name: `c${index}`, client_type: 'public' }));
  const hooks = [{ point: 'token', url: 'https://shop.example/hooks' }];
  const applications = [{ name: 'Shop', slug: 'shop', qr_enabled: false, clients, hooks }];
  const users = [{ email: 'ana@example.com' }];
  const config = { default_organization: 'acme' };
  const acme = { name: 'Acme', slug: 'acme' };
  const files = await asFiles(
    { version: '1.0', config, organizations: [{ ...acme, status: 'suspended', applications, users }] },
    'yaml',
  );
  expect(files.map((text) => parse(text))).toEqual([
    {
      version: '1.0',
      organizations: [
        {
          ...acme,
          status: 'suspended',
          applications: [{ ...applications[0], clients: clients.slice(0, 2501) }],
        },
      ],
    },
    {
      version: '1.0',
      organizations: [
        { ...acme, applications: [{ name: 'Shop', slug: 'shop', clients: clients.slice(2501) }] },
      ],
    },
    { version: '1.0', config, organizations: [{ ...acme, users }] },
  ]);
}, 60_000);
