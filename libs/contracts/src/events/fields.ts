import { z } from 'zod';
import { userType } from '../values/user.js';

const optedIn = 'Of the browser that caused the event, if the organization has opted in.';

export const inOrganization = z.object({ tenant_id: z.uuid().describe("The organization's id.") });
export const inApplication = inOrganization.extend({ application_id: z.uuid() });

export const browser = {
  ip_address: z.string().optional().describe(optedIn),
  user_agent: z.string().optional().describe(optedIn),
};

export const user = { user_id: z.uuid(), external_user_id: z.string(), user_type: userType };

export const changed = { changed: z.array(z.string()).describe('The names of the fields that changed.') };

/** Values of a kind that later releases add to are plain strings, so that no consumer relies on the list. */
export const oneOf = (values: string): z.ZodString => z.string().describe(`Such as ${values}.`);

/** An event's data once its user has been purged. It still matches its schema. */
export function withoutPersonalData<Data extends object>(data: Data): Data {
  const fields = new Map<string, unknown>(Object.entries(data));
  for (const name of Object.keys(browser)) fields.delete(name);
  if (fields.has('external_user_id')) fields.set('external_user_id', fields.get('user_id'));
  if (fields.has('credential_id')) fields.set('credential_id', 'erased');
  return Object.fromEntries(fields) as Data;
}
