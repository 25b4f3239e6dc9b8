import { z } from 'zod';
import { resourceAudience, resourceScopes } from '../../values/audience.js';
import { labels } from '../../values/definitions.js';
import { displayName, plainText } from '../../values/text.js';
import { adminRoute, all, noContent, ofApplication, one, queryFlag, times } from './admin-route.js';

export const adminResource = z.object({
  id: z.uuid(),
  applicationId: z.uuid(),
  audience: z.string(),
  ...labels.shape,
  scopes: z.array(z.string()),
  ...times,
});

const ofResource = ofApplication.extend({ resourceId: plainText(200).describe('Its id or audience.') });
const changes = labels.extend({ scopes: resourceScopes }).partial();
const path = '/applications/:appId/resources';

export const adminResourceRoutes = {
  createResource: adminRoute('createResource', `POST ${path}`, 'app:update', {
    summary: 'Register an API. Its audience is unique in the organization, and never changes.',
    status: 201,
    input: changes.extend({ ...ofApplication.shape, audience: resourceAudience, name: displayName }),
    output: one(adminResource),
    errors: ['already_exists', 'limit_reached'],
  }),
  listResources: adminRoute('listResources', `GET ${path}`, 'app:read', {
    summary: "List an application's APIs.",
    input: ofApplication,
    output: all(adminResource),
  }),
  getResource: adminRoute('getResource', `GET ${path}/:resourceId`, 'app:read', {
    summary: 'Read an API.',
    input: ofResource,
    output: one(adminResource),
  }),
  updateResource: adminRoute('updateResource', `PUT ${path}/:resourceId`, 'app:update', {
    summary: 'Change the given fields of an API.',
    input: changes.extend(ofResource.shape),
    output: one(adminResource),
  }),
  deleteResource: adminRoute('deleteResource', `DELETE ${path}/:resourceId`, 'app:update', {
    summary: 'Delete an API. No client gets a token for it afterwards.',
    ...noContent,
    input: ofResource.extend({
      force: queryFlag.default(false).describe('Delete it although clients list it.'),
    }),
    errors: ['in_use'],
  }),
};
