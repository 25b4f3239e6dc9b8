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

it('puts companies after applications, each with its connections, and groups and users after them', async () => {
  const companies = times(10_001, (index) => ({ name: `c${index}` })).map((each) => ({
    ...each,
    slug: each.name,
  }));
  const connections = [undefined, 'c0', 'c10000'].map((company) => ({
    slug: company ?? 'own',
    name: 'SSO',
    type: 'google',
    client_id: 'a',
    company,
  }));
  const parts = {
    applications: [{ name: 'Shop' }],
    groups: [{ name: 'Staff', company: 'c10000' }],
    users: [{ email: 'ana@example.com' }],
  };
  const acme = { name: 'Acme', slug: 'acme' };
  const files = await asFiles(
    { version: '1.0', organizations: [{ ...acme, connections, companies, ...parts }] },
    'json',
  );
  expect(files.map((text) => JSON.parse(text).organizations[0])).toEqual([
    { ...acme, applications: parts.applications, connections: [connections[0]] },
    { ...acme, companies: companies.slice(0, 5001), connections: [connections[1]] },
    { ...acme, companies: companies.slice(5001), connections: [connections[2]] },
    { ...acme, groups: parts.groups, users: parts.users },
  ]);
}, 60_000);

it('puts directories after the companies that they name', async () => {
  const companies = times(201, (index) => ({ name: `c${index}` }));
  const directories = times(2001, (index) => ({ name: `d${index}`, company: `c${index % 201}` }));
  const acme = { name: 'Acme', slug: 'acme' };
  const files = await asFiles(
    { version: '1.0', organizations: [{ ...acme, companies, directories }] },
    'json',
  );
  expect(files.map((text) => JSON.parse(text).organizations[0])).toEqual([
    { ...acme, companies },
    { ...acme, directories: directories.slice(0, 1001) },
    { ...acme, directories: directories.slice(1001) },
  ]);
});
