import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { externalUserId, timestamp } from '../values/text.js';
import { emailAddress, userReference, userType, vouched } from '../values/user.js';
import { queryFlag } from './admin/admin-route.js';

const user = z.object({
  user_id: z.uuid(),
  external_user_id: z.string(),
  user_type: userType,
  is_anonymous: z.boolean(),
  self_registered: z
    .boolean()
    .describe('The user signed up alone, and so has proved nothing about their id.'),
  vouched,
  email: z.string().optional(),
  email_verified: z.boolean(),
  status: z.string(),
  created_at: timestamp,
});

const backend = { service: 'identity', access: ['secret-key'] } as const;
const oneUser = z.strictObject({ user: userReference });
const emailVerified = z
  .boolean()
  .optional()
  .describe('An address that a backend gives is verified unless this is false.');

export const userRoutes = {
  createUser: defineRoute({
    ...backend,
    id: 'createUser',
    method: 'POST',
    path: '/v1/users',
    summary: 'Create a user with no passkey yet. A ticket or an e-mail code lets them in.',
    status: 201,
    input: z.strictObject({
      external_user_id: externalUserId,
      email: emailAddress.optional(),
      email_verified: emailVerified,
    }),
    output: user,
    errors: ['user_already_exists', 'email_already_taken'],
  }),

  listUsers: defineRoute({
    ...backend,
    id: 'listUsers',
    method: 'GET',
    path: '/v1/users',
    summary: "List the organization's users, oldest first.",
    input: z.object({
      limit: z.coerce.number().int().min(1).max(100).default(25),
      cursor: z.uuid().optional().describe('The `next_cursor` of the page before.'),
      email: emailAddress.optional(),
      user_type: userType.optional(),
    }),
    output: z.object({ users: z.array(user), next_cursor: z.string().optional() }),
  }),

  getUser: defineRoute({
    ...backend,
    id: 'getUser',
    method: 'GET',
    path: '/v1/users/:user',
    summary: 'Read a user.',
    input: oneUser,
    output: user,
    errors: ['not_found'],
  }),

  updateUser: defineRoute({
    ...backend,
    id: 'updateUser',
    method: 'PUT',
    path: '/v1/users/:user',
    summary:
      'Vouch for a user, or change their address. `null` removes it, and codes sent to the old one stop working.',
    input: oneUser.extend({
      email: emailAddress.nullable().optional(),
      email_verified: emailVerified,
      vouched: vouched.optional(),
    }),
    output: user,
    errors: ['not_found', 'email_already_taken', 'last_way_in'],
  }),

  deleteUser: defineRoute({
    ...backend,
    id: 'deleteUser',
    method: 'DELETE',
    path: '/v1/users/:user',
    summary:
      'Delete a user, with their passkeys, sessions, tickets and codes. Their id and address become free.',
    status: 204,
    timeoutSeconds: 60,
    input: oneUser.extend({
      purge: queryFlag.default(false).describe('Also erase their data in every service.'),
    }),
    output: z.object({}),
    errors: ['not_found'],
  }),
};
