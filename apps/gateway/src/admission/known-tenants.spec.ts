import { UnsecuredJWT } from 'jose';
import { KnownTenants } from './known-tenants.js';

const session = (org_id) => ({ kind: 'session-token', token: new UnsecuredJWT({ org_id }).encode() });

it('a slug, a key and a session token of one organization use one share', () => {
  const tenants = new KnownTenants();
  tenants.learn('id-1', 'acme');
  const key = { kind: 'publishable-key', application: { organizationId: 'id-1' } };
  expect([tenants.named('acme'), tenants.ofPrincipal(key), tenants.ofPrincipal(session('id-1'))]).toEqual([
    'id-1',
    'id-1',
    'id-1',
  ]);
});

it('a name that nobody has confirmed gets no share of its own', () => {
  const tenants = new KnownTenants();
  const claims = [session('id-2'), session({}), { kind: 'session-token', token: 'junk' }];
  expect([tenants.named('acme'), ...claims.map((each) => tenants.ofPrincipal(each))]).toEqual(
    Array(4).fill(undefined),
  );

  tenants.confirm(session('id-2'));
  expect(tenants.ofPrincipal(session('id-2'))).toBe('id-2');
});
