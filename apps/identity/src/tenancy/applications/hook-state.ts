import type { Announcement, HookPoint, HookSettings } from '@mellon/contracts';
import type { Recorded } from '@mellon/event-store';

/** A URL that Mellon asks at one point. It is part of its application's row, so a sign-in reads it with no further query. */
export interface Hook extends HookSettings {
  id: string;
  point: HookPoint;
  /** Oldest first. The newest has no end. */
  secrets: { id: string; expiresAt: string | null }[];
  createdAt: string;
  updatedAt: string;
}

type Named = Pick<Hook, 'id' | 'point'>;

export type HookEvent =
  | { type: 'hook.created'; data: Omit<Hook, 'createdAt' | 'updatedAt'> }
  | { type: 'hook.updated'; data: Named & { changes: Partial<HookSettings & Pick<Hook, 'secrets'>> } }
  | { type: 'hook.deleted'; data: Named };

export function evolveHooks(hooks: Hook[], event: Recorded<HookEvent>): Hook[] {
  const { occurredAt: updatedAt } = event;
  switch (event.type) {
    case 'hook.created':
      return [...hooks, { ...event.data, createdAt: updatedAt, updatedAt }];
    case 'hook.updated':
      return hooks.map((hook) =>
        hook.id === event.data.id ? { ...hook, ...event.data.changes, updatedAt } : hook,
      );
    case 'hook.deleted':
      return hooks.filter(({ id }) => id !== event.data.id);
  }
}

export function announceHook(
  event: HookEvent,
  ids: { tenant_id: string; application_id: string },
): Announcement[] {
  const data = { ...ids, hook_id: event.data.id, point: event.data.point };
  return event.type === 'hook.updated'
    ? [{ type: event.type, data: { ...data, changed: Object.keys(event.data.changes) } }]
    : [{ type: event.type, data }];
}

/** The one that is switched on. */
export const hookAt = (hooks: Hook[], point: HookPoint): Hook | undefined =>
  hooks.find((hook) => hook.enabled && hook.point === point);
