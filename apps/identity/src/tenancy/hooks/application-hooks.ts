import { randomUUIDv7 } from 'node:crypto';
import { checkPermissions, type AdminContext, type HookPoint, type HookSettings } from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { AddressGuard, addSeconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { Applications } from '../applications/applications.js';
import type { Hook, HookEvent } from '../applications/hook-state.js';
import type { Application } from '../applications/state.js';
import { applicationStream } from '../applications/stream.js';
import { HookCallLog } from './call-log.js';
import {
  createHook,
  deleteHook,
  hookIn,
  permissionsForHook,
  rotateHookSecret,
  updateHook,
} from './decider.js';
import { generateHookSecret, HookSecrets } from './secrets.js';

export interface HookName {
  appId: string;
  hookId: string;
}

export interface FoundHook {
  application: Application;
  hook: Hook;
}

function checkMayManage(point: HookPoint, { principal }: AdminContext): void {
  checkPermissions(principal, permissionsForHook[point], `For a ${point} hook, one`);
}

/** What administrators do with an application's hooks. */
@Injectable()
export class ApplicationHooks {
  constructor(
    private readonly unitOfWork: UnitOfWork,
    private readonly applications: Applications,
    private readonly secrets: HookSecrets,
    private readonly log: HookCallLog,
    private readonly guard: AddressGuard,
  ) {}

  async get({ appId, hookId }: HookName, { principal }: AdminContext): Promise<FoundHook> {
    const application = await this.applications.load(appId, principal);
    return { application, hook: hookIn(application, hookId) };
  }

  /** Like `get`, for somebody who may change it. */
  async getManaged(name: HookName, context: AdminContext): Promise<FoundHook> {
    const found = await this.get(name, context);
    checkMayManage(found.hook.point, context);
    return found;
  }

  async create(
    appId: string,
    wanted: Partial<HookSettings> & Pick<Hook, 'point' | 'url'>,
    context: AdminContext,
  ): Promise<FoundHook & { secret: string }> {
    const { id: applicationId } = await this.applications.load(appId, context.principal);
    checkMayManage(wanted.point, context);
    this.guard.checkUrl(wanted.url);
    const id = randomUUIDv7();
    const secret = { id: randomUUIDv7(), text: generateHookSecret() };
    const application = await this.#change(
      applicationId,
      context,
      (state) => createHook(state, { ...wanted, id }, secret.id),
      secret,
    );
    return { application, hook: hookIn(application, id), secret: secret.text };
  }

  async update(name: HookName, wanted: Partial<HookSettings>, context: AdminContext): Promise<FoundHook> {
    const {
      application: { id },
      hook,
    } = await this.getManaged(name, context);
    if (wanted.url) this.guard.checkUrl(wanted.url);
    const application = await this.#change(id, context, (state) =>
      updateHook(state, hookIn(state, hook.id), wanted),
    );
    return { application, hook: hookIn(application, hook.id) };
  }

  async rotateSecret(
    name: HookName,
    overlapSeconds: number,
    context: AdminContext,
  ): Promise<{ secret: string; previousSecretExpiresAt: string }> {
    const { application, hook } = await this.getManaged(name, context);
    const secret = { id: randomUUIDv7(), text: generateHookSecret() };
    const endOfOverlap = (now: string): string => addSeconds(now, overlapSeconds).toISOString();
    const { hooks } = await this.#change(
      application.id,
      context,
      (state, now) =>
        rotateHookSecret(state, hookIn(state, hook.id), {
          secretId: secret.id,
          overlapEndsAt: endOfOverlap(now),
          now,
        }),
      secret,
    );
    const { updatedAt } = existing(hooks.find(({ id }) => id === hook.id));
    return { secret: secret.text, previousSecretExpiresAt: endOfOverlap(updatedAt) };
  }

  async delete(name: HookName, context: AdminContext): Promise<void> {
    const { application, hook } = await this.getManaged(name, context);
    await this.#change(application.id, context, (state) => deleteHook(hookIn(state, hook.id)));
    await this.log.forget(hook.id);
  }

  async #change(
    applicationId: string,
    context: AdminContext,
    decide: (application: Application, now: string) => HookEvent[],
    secret?: { id: string; text: string },
  ): Promise<Application> {
    const rows = secret && [await this.secrets.rowFor(applicationId, secret.id, secret.text)];
    return this.unitOfWork.run(context, async (transaction) => {
      const changed = await transaction.decide(applicationStream, applicationId, (state) =>
        decide(state, transaction.now),
      );
      await transaction.commit([changed], rows);
      // Without an event nothing has ordered this against another change, whose new secret it would not know.
      if (changed.events.length > 0) await this.secrets.deleteUnused(changed.state, transaction.sql);
      return changed.state;
    });
  }
}
