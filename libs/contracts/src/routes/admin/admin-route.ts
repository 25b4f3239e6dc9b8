import { z } from 'zod';
import type { ErrorCode } from '../../errors.js';
import { defineRoute, type Route } from '../../operation.js';
import type { AdminPermission } from '../../values/admin-access.js';
import { plainText, timestamp } from '../../values/text.js';

type Details<Input extends z.ZodObject, Output extends z.ZodType> = Partial<Pick<Route, 'service'>> &
  Omit<Route<Input, Output>, 'id' | 'method' | 'path' | 'permissions' | 'access' | 'callers' | 'service'>;

const notFoundByParameter: Record<string, ErrorCode> = {
  orgId: 'organization_not_found',
  appId: 'application_not_found',
};

/** A route under `/api/admin`. Its caller must hold every one of the permissions. */
export function adminRoute<Input extends z.ZodObject, Output extends z.ZodType>(
  id: string,
  line: `${Route['method']} /${string}`,
  permissions: AdminPermission | AdminPermission[],
  details: Details<Input, Output>,
): Route<Input, Output, 'admin-token'> {
  const [method, path] = line.split(' ') as [Route['method'], string];
  const notFound = [...path.matchAll(/:(\w+Id)\b/g)].map(
    ([, name = '']) => notFoundByParameter[name] ?? 'not_found',
  );
  return defineRoute({
    service: 'identity',
    ...details,
    id,
    method,
    path: `/api/admin${path}`,
    aliases: details.aliases?.map((alias) => `/api/admin${alias}`),
    access: ['admin-token'],
    permissions: [permissions].flat(),
    errors: ['forbidden', ...notFound, ...(details.errors ?? [])],
  });
}

export const orgId = plainText(100).describe("The organization's id or slug.");
export const appId = plainText(201).describe(
  "The application's id or slug, or `organization:slug` where several have that slug.",
);
export const userId = plainText(255).describe("The user's id, external id or address.");

export const ofOrganization = z.strictObject({ orgId });
export const ofApplication = z.strictObject({ appId });
export const ofUser = z.strictObject({ orgId: orgId.optional(), userId });

export const times = { createdAt: timestamp, updatedAt: timestamp };

export const one = <Item extends z.ZodType>(data: Item): z.ZodObject<{ data: Item }> => z.object({ data });
export const all = <Item extends z.ZodType>(item: Item): z.ZodObject<{ data: z.ZodArray<Item> }> =>
  one(z.array(item));

export const noContent = { status: 204, output: z.object({}) } as const;

/** A flag in a query string. */
export const queryFlag = z.union([z.boolean(), z.stringbool()], 'must be true or false');

/** For an update that must not overwrite somebody else's. */
export const ifMatch = z
  .string()
  .max(200)
  .optional()
  .describe('The ETag that was read. A stale one is a 409.');
export const guarded = { tagged: true, headers: { ifMatch: 'if-match' } } as const;

export function entityTag({ updatedAt }: { updatedAt: string }): string {
  return `W/"${Date.parse(updatedAt).toString(36)}"`;
}
