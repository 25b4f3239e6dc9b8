import { z } from 'zod';
import { hookCall, hookPoint, hookRequest, hookSettings } from '../../values/hook.js';
import { plainText, timestamp } from '../../values/text.js';
import { adminRoute, all, noContent, ofApplication, one, times } from './admin-route.js';
import { overlapSeconds } from './applications.js';

export const adminHook = z.object({
  id: z.uuid(),
  applicationId: z.uuid(),
  point: hookPoint,
  ...hookSettings.shape,
  ...times,
});

const ofHook = ofApplication.extend({ hookId: plainText(100).describe('Its id or its point.') });
const changes = hookSettings.partial();
const path = '/applications/:appId/hooks';

export const adminHookRoutes = {
  createHook: adminRoute('createHook', `POST ${path}`, ['app:update', 'user:read'], {
    summary:
      'Have Mellon ask a URL at one point. Its secret is shown only here. `sign_up` also needs `role:assign` and `claim:update`, and `password` needs `user:update`.',
    status: 201,
    input: changes.required({ url: true }).extend({ ...ofApplication.shape, point: hookPoint }),
    output: one(adminHook.extend({ secret: z.string() })),
    errors: ['already_exists', 'invalid_transition'],
  }),
  listHooks: adminRoute('listHooks', `GET ${path}`, 'app:read', {
    summary: "List an application's hooks.",
    input: ofApplication,
    output: all(adminHook),
  }),
  getHook: adminRoute('getHook', `GET ${path}/:hookId`, 'app:read', {
    summary: 'Read a hook.',
    input: ofHook,
    output: one(adminHook),
  }),
  updateHook: adminRoute('updateHook', `PUT ${path}/:hookId`, ['app:update', 'user:read'], {
    summary: 'Change the given fields of a hook. Its point never changes.',
    input: changes.extend(ofHook.shape),
    output: one(adminHook),
    errors: ['invalid_transition'],
  }),
  rotateHookSecret: adminRoute(
    'rotateHookSecret',
    `POST ${path}/:hookId/rotate-secret`,
    ['app:update', 'user:read'],
    {
      summary: 'Replace the secret. Until the overlap ends, calls are signed with the previous one too.',
      input: ofHook.extend({ overlapSeconds }),
      output: one(z.object({ secret: z.string(), previousSecretExpiresAt: timestamp })),
      errors: ['invalid_transition', 'limit_reached'],
    },
  ),
  testHook: adminRoute('testHook', `POST ${path}/:hookId/test`, ['app:update', 'user:read'], {
    summary:
      'Call a hook about a made-up user, and act on nothing. It also works while the hook is switched off.',
    input: ofHook,
    output: one(hookCall.extend({ request: hookRequest })),
  }),
  listHookCalls: adminRoute('listHookCalls', `GET ${path}/:hookId/calls`, ['app:read', 'user:read'], {
    summary: "List a hook's last 100 calls of each outcome within 7 days, newest first.",
    input: ofHook.extend({ outcome: hookCall.shape.outcome.optional() }),
    output: all(hookCall),
  }),
  deleteHook: adminRoute('deleteHook', `DELETE ${path}/:hookId`, ['app:update', 'user:read'], {
    summary: 'Delete a hook, with its secrets and its log.',
    ...noContent,
    input: ofHook,
  }),
};
