import {
  adminHook,
  routes,
  type AdminContext,
  type Input,
  type Output,
  type OutputOf,
} from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { present } from '../../kernel/admin-api/present.js';
import { Applications } from '../applications/applications.js';
import { ApplicationHooks, type FoundHook } from './application-hooks.js';
import { HookCallLog } from './call-log.js';

const show = ({ application, hook }: FoundHook): OutputOf<typeof routes.getHook>['data'] =>
  present(adminHook, { ...hook, applicationId: application.id });

@Controller()
export class HooksController {
  constructor(
    private readonly applications: Applications,
    private readonly hooks: ApplicationHooks,
    private readonly log: HookCallLog,
  ) {}

  @Handles(routes.createHook)
  async create({ appId, ...wanted }: Input<'createHook'>, context: AdminContext): Output<'createHook'> {
    const created = await this.hooks.create(appId, wanted, context);
    return { data: { ...show(created), secret: created.secret } };
  }

  @Handles(routes.listHooks)
  async list({ appId }: Input<'listHooks'>, { principal }: AdminContext): Output<'listHooks'> {
    const application = await this.applications.load(appId, principal);
    return { data: application.hooks.map((hook) => show({ application, hook })) };
  }

  @Handles(routes.getHook)
  async get(name: Input<'getHook'>, context: AdminContext): Output<'getHook'> {
    return { data: show(await this.hooks.get(name, context)) };
  }

  @Handles(routes.updateHook)
  async update(
    { appId, hookId, ...wanted }: Input<'updateHook'>,
    context: AdminContext,
  ): Output<'updateHook'> {
    return { data: show(await this.hooks.update({ appId, hookId }, wanted, context)) };
  }

  @Handles(routes.rotateHookSecret)
  async rotate(
    { overlapSeconds, ...name }: Input<'rotateHookSecret'>,
    context: AdminContext,
  ): Output<'rotateHookSecret'> {
    return { data: await this.hooks.rotateSecret(name, overlapSeconds, context) };
  }

  @Handles(routes.listHookCalls)
  async calls({ outcome, ...name }: Input<'listHookCalls'>, context: AdminContext): Output<'listHookCalls'> {
    return { data: await this.log.list((await this.hooks.get(name, context)).hook.id, outcome) };
  }

  @Handles(routes.deleteHook)
  async delete(name: Input<'deleteHook'>, context: AdminContext): Output<'deleteHook'> {
    await this.hooks.delete(name, context);
    return {};
  }
}
