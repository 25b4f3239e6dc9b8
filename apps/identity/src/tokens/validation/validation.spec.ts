import { expect, it } from '@jest/globals';
import { refusalOf } from '@mellon/testing';
import { checkAudience, checkSession } from './validation.js';

const good = {
  ended: false,
  organizationActive: true,
  applicationActive: true,
  userActive: true,
  organizationSlug: 'acme',
  applicationId: 'app',
  applicationCreatedBy: 'operator',
  allowedOrigins: [],
};

it.each([
  [{}, {}, undefined],
  [{}, { applicationId: 'app' }, undefined],
  [{}, { applicationId: 'other' }, 'invalid_session_token'],
  [{}, { defaultOrganization: undefined }, 'invalid_session_token'],
  [{ organizationSlug: 'globex' }, {}, 'invalid_session_token'],
  [{ organizationSlug: 'globex' }, { applicationId: 'app' }, undefined],
  [{ applicationCreatedBy: 'tenant' }, {}, 'invalid_session_token'],
  [{ applicationCreatedBy: 'tenant' }, { applicationId: 'app' }, undefined],
  [{ ended: true }, {}, 'invalid_session_token'],
  [{ organizationActive: false }, {}, 'invalid_session_token'],
  [{ applicationActive: false }, {}, 'invalid_session_token'],
  [{ userActive: false }, {}, 'user_not_found'],
])('given a session with %j, when validated with %j, then the refusal is %s', (standing, request, code) => {
  expect(
    refusalOf(() => {
      checkSession({ ...good, ...standing }, undefined);
      checkAudience({ ...good, ...standing }, { defaultOrganization: 'acme', ...request });
    }),
  ).toBe(code);
});
