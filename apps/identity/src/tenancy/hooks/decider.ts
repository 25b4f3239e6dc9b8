import { MellonError, type AdminPermission, type HookPoint, type HookSettings } from '@mellon/contracts';
import { changedFields, withoutUndefined } from '@mellon/event-store';
import { checkChangeable } from '../applications/decider.js';
import type { Hook, HookEvent } from '../applications/hook-state.js';
import type { Application } from '../applications/state.js';

export const hookDefaults: Omit<HookSettings, 'url'> = { timeoutMs: 2000, onFailure: 'deny', enabled: true };

const mostSecrets = 5;

/** Whoever sets up a hook sees users through it and gives its answers, and so must be able to do all that already. */
export const permissionsForHook: Record<HookPoint, AdminPermission[]> = {
  sign_up: ['app:update', 'user:read', 'role:assign', 'claim:update'],
  sign_in: ['app:update', 'user:read'],
  token: ['app:update', 'user:read'],
  password: ['app:update', 'user:read', 'user:update'],
};

export function hookIn({ hooks }: Application, idOrPoint: string): Hook {
  const hook = hooks.find(({ id, point }) => [id, point].includes(idOrPoint));
  if (!hook) throw new MellonError('not_found', `The application has no hook "${idOrPoint}".`);
  return hook;
}

function checkFailsClosed(point: HookPoint, { onFailure }: Partial<HookSettings>): void {
  if (point === 'password' && onFailure === 'allow')
    throw MellonError.invalid([
      { path: 'onFailure', message: 'cannot be allow for password, since nobody would have checked it' },
    ]);
}

export function createHook(
  application: Application,
  wanted: Partial<HookSettings> & Pick<Hook, 'id' | 'point' | 'url'>,
  secretId: string,
): HookEvent[] {
  checkChangeable(application);
  if (application.hooks.some(({ point }) => point === wanted.point))
    throw new MellonError('already_exists', `The application has a ${wanted.point} hook already.`, {
      hint: 'Each point has one hook. Change that one, or do both jobs in its handler.',
    });
  checkFailsClosed(wanted.point, wanted);
  const secrets = [{ id: secretId, expiresAt: null }];
  return [{ type: 'hook.created', data: { ...hookDefaults, ...withoutUndefined(wanted), secrets } }];
}

export function updateHook(application: Application, hook: Hook, wanted: Partial<HookSettings>): HookEvent[] {
  const changes = changedFields<HookSettings>(hook, wanted);
  if (Object.keys(changes).length === 0) return [];
  checkChangeable(application);
  checkFailsClosed(hook.point, changes);
  return [{ type: 'hook.updated', data: { id: hook.id, point: hook.point, changes } }];
}

/** The earlier secrets sign too until `overlapEndsAt`, unless they end sooner. */
export function rotateHookSecret(
  application: Application,
  { id, point, secrets }: Hook,
  { secretId, overlapEndsAt, now }: Record<'secretId' | 'overlapEndsAt' | 'now', string>,
): HookEvent[] {
  checkChangeable(application);
  const earlier = secrets
    .map(({ id, expiresAt }) => ({
      id,
      expiresAt: expiresAt && expiresAt < overlapEndsAt ? expiresAt : overlapEndsAt,
    }))
    .filter(({ expiresAt }) => expiresAt > now);
  if (earlier.length >= mostSecrets)
    throw new MellonError(
      'limit_reached',
      `A hook may have ${mostSecrets} secrets at once. Rotate with no overlap to end the others.`,
    );
  return [
    {
      type: 'hook.updated',
      data: { id, point, changes: { secrets: [...earlier, { id: secretId, expiresAt: null }] } },
    },
  ];
}

export const deleteHook = ({ id, point }: Hook): HookEvent[] => [
  { type: 'hook.deleted', data: { id, point } },
];
