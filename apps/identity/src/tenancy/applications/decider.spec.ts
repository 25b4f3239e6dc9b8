import { describe, expect, it } from '@jest/globals';
import { given, refusalOf } from '@mellon/testing';
import { createApplication, fixRpId, updateApplication } from './decider.js';
import { evolve } from './state.js';

const created = createApplication({
  name: 'Shop',
  slug: 'shop',
  rpId: 'acme.com',
  allowedOrigins: ['https://acme.com'],
});
const fixed = { type: 'application.rp_id_fixed', data: { rpId: 'acme.com' } };

describe('given a new application', () => {
  const application = given(evolve, ...created);

  it('it requires user verification', () => {
    expect(application).toMatchObject({ userVerification: 'required' });
  });

  it('when updated, then only what differs is recorded', () => {
    expect(updateApplication(application, { name: 'Shop', rpId: 'shop.acme.com' })).toEqual([
      { type: 'application.updated', data: { rpId: 'shop.acme.com' } },
    ]);
    expect(updateApplication(application, { allowedOrigins: ['https://acme.com'] })).toEqual([]);
  });

  it('when a passkey is used, then the RP ID is fixed, unless it has changed meanwhile', () => {
    expect(fixRpId(application, 'acme.com')).toEqual([fixed]);
    expect(refusalOf(() => fixRpId(application, 'old.acme.com'))).toBe('invalid_credential');
  });
});

describe('given an application with passkeys', () => {
  const application = given(evolve, ...created, fixed);

  it('when the RP ID is changed, then that is refused', () => {
    expect(refusalOf(() => updateApplication(application, { rpId: 'acme.org' }))).toBe('rp_id_fixed');
  });

  it('when another passkey is used, then nothing is recorded', () => {
    expect(fixRpId(application, 'acme.com')).toEqual([]);
  });
});
