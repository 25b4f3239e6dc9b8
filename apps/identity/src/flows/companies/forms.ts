import { plainText } from '@mellon/contracts';
import { z } from 'zod';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import type { RoleIds } from '../../tenancy/companies/decider.js';

export const searchIn = (query: URLSearchParams): string | undefined =>
  plainText(255).safeParse(query.get('search')?.trim()).data;

const boxes = z.record(z.string(), z.unknown());

/** What a form's boxes say: `admin`, and `role-<id>` for each role that this administrator may give. */
export function tickedIn(request: IssuerRequest, grantable: RoleIds): { isAdmin: boolean; roleIds: RoleIds } {
  const ticked = request.form(boxes);
  return {
    isAdmin: 'admin' in ticked,
    roleIds: Object.fromEntries(Object.entries(grantable).filter(([id]) => `role-${id}` in ticked)),
  };
}
