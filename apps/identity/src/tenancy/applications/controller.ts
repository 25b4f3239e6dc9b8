import {
  adminApplication,
  MellonError,
  routes,
  secretKeyPowers,
  type AdminContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { checkUnchanged } from '../../kernel/admin-api/if-match.js';
import { present } from '../../kernel/admin-api/present.js';
import { OrganizationDirectory } from '../organizations/directory.js';
import { presentSecret } from '../secrets/secret.js';
import { Applications } from './applications.js';
import { changeApplicationStatus, checkChosenKey, checkCreatorRoles, revokeSecretKey } from './decider.js';
import { ApplicationDirectory } from './directory.js';

@Controller()
export class ApplicationsController {
  constructor(
    private readonly applications: Applications,
    private readonly directory: ApplicationDirectory,
    private readonly organizations: OrganizationDirectory,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.createApplication)
  async create(input: Input<'createApplication'>, context: AdminContext): Output<'createApplication'> {
    const { confinedTo, permissions } = context.principal;
    const organizationId = await this.organizations.narrow(input.organizationId, context.principal);
    if (!organizationId) throw MellonError.invalid([{ path: 'organizationId', message: 'is required' }]);
    if (confinedTo && input.publishableKey)
      checkChosenKey(input.publishableKey, (await this.organizations.get(organizationId, {})).slug);

    checkCreatorRoles(
      context.principal,
      { definitions: { role: [] }, companyCreatorRoles: [] },
      input.companyCreatorRoles,
    );

    const application = await this.applications.create(
      { ...input, organizationId, createdBy: confinedTo ? 'tenant' : 'operator' },
      { withKey: secretKeyPowers.every((each) => permissions.includes(each)) },
      context,
    );
    return { data: { ...present(adminApplication, application), secretKey: application.secretKey } };
  }

  @Handles(routes.listApplications)
  async list(query: Input<'listApplications'>, { principal }: AdminContext): Output<'listApplications'> {
    const found = await this.directory.list(
      query,
      await this.organizations.narrow(query.organizationId, principal),
    );
    return { ...found, data: found.data.map((row) => present(adminApplication, row)) };
  }

  @Handles(routes.getApplication)
  async get({ appId }: Input<'getApplication'>, { principal }: AdminContext): Output<'getApplication'> {
    return { data: present(adminApplication, await this.directory.get(appId, principal)) };
  }

  @Handles(routes.updateApplication)
  async update(
    { appId, ifMatch, ...wanted }: Input<'updateApplication'>,
    context: AdminContext,
  ): Output<'updateApplication'> {
    const updated = await this.applications.update(appId, wanted, context, (application) => {
      checkUnchanged(ifMatch, present(adminApplication, application));
      checkCreatorRoles(context.principal, application, wanted.companyCreatorRoles);
    });
    return { data: present(adminApplication, updated) };
  }

  @Handles(routes.switchApplication)
  async switch(
    { appId, action }: Input<'switchApplication'>,
    context: AdminContext,
  ): Output<'switchApplication'> {
    await this.applications.change(appId, context, (application) =>
      changeApplicationStatus(application, action),
    );
    return {};
  }

  @Handles(routes.archiveApplication)
  async archive({ appId }: Input<'archiveApplication'>, context: AdminContext): Output<'archiveApplication'> {
    await this.applications.change(appId, context, (application) =>
      changeApplicationStatus(application, 'archive'),
    );
    return {};
  }

  @Handles(routes.listSecretKeys)
  async listKeys({ appId }: Input<'listSecretKeys'>, { principal }: AdminContext): Output<'listSecretKeys'> {
    const { secretKeys } = await this.applications.load(appId, principal);
    return { data: secretKeys.map((key) => presentSecret(key, this.clock.timestamp())) };
  }

  @Handles(routes.issueSecretKey)
  async issueKey(
    { appId, ...options }: Input<'issueSecretKey'>,
    context: AdminContext,
  ): Output<'issueSecretKey'> {
    const key = await this.applications.issueSecretKey(appId, options, context);
    return { data: { ...presentSecret(key, key.createdAt), plaintext: key.plaintext } };
  }

  @Handles(routes.rotateSecretKey)
  rotateKey(input: Input<'rotateSecretKey'>, context: AdminContext): Output<'rotateSecretKey'> {
    return this.issueKey(input, context);
  }

  @Handles(routes.revokeSecretKey)
  async revokeKey(
    { appId, keyId }: Input<'revokeSecretKey'>,
    context: AdminContext,
  ): Output<'revokeSecretKey'> {
    await this.applications.change(appId, context, (application) => revokeSecretKey(application, keyId));
    return {};
  }
}
