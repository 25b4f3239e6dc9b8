import type { Announcement } from '@mellon/contracts';
import { row, type Row } from '@mellon/event-store';
import type { DefinitionEvent, Definitions } from './events.js';
import { permissionsOf, slugsOf } from './state.js';
import { ClaimDefinitionRow, RoleRow } from './tables.js';

/** Only what a sign-in needs has a table. Administrators read the stream. */
export function definitionRows(applicationId: string, definitions: Definitions): Row[] {
  return [
    ...definitions.role.map((role) =>
      row(RoleRow, {
        id: role.id,
        applicationId,
        slug: role.slug,
        permissions: slugsOf(permissionsOf(definitions, [role])),
      }),
    ),
    ...definitions.claim.map((claim) => row(ClaimDefinitionRow, { ...claim, applicationId })),
  ];
}

export function announceDefinition(
  event: DefinitionEvent,
  ids: { tenant_id: string; application_id: string },
): Announcement[] {
  const data = { ...ids, id: event.data.id, slug: event.data.slug };
  switch (event.type) {
    case 'definition.created':
      return [{ type: `${event.data.kind}.created`, data }];
    case 'definition.updated':
      return [
        { type: `${event.data.kind}.updated`, data: { ...data, changed: Object.keys(event.data.fields) } },
      ];
    case 'definition.deleted':
      return [{ type: `${event.data.kind}.deleted`, data }];
  }
}
