import { Module } from '@nestjs/common';
import { KernelModule } from '../kernel/module.js';
import { ActiveApplications } from './applications/active-applications.js';
import { Applications } from './applications/applications.js';
import { AssociationsController } from './applications/associations.controller.js';
import { BackendApplicationsController } from './applications/backend.controller.js';
import { ApplicationsController } from './applications/controller.js';
import { ClaimsController } from './applications/definitions/claims.controller.js';
import { ApplicationDefinitions } from './applications/definitions/definitions.js';
import { PermissionsController } from './applications/definitions/permissions.controller.js';
import { ResourcesController } from './applications/definitions/resources.controller.js';
import { ApplicationDirectory } from './applications/directory.js';
import { HostedApplications } from './applications/hosted.js';
import { ScopeController } from './applications/scope.controller.js';
import { ActiveClients } from './clients/active-clients.js';
import { ClientsController } from './clients/controller.js';
import { ClientDirectory } from './clients/directory.js';
import { DynamicClients } from './clients/dynamic-clients.js';
import { Connections } from './connections/connections.js';
import { ConnectionsController } from './connections/controller.js';
import { SamlAssertions } from './connections/saml-assertions.js';
import { SamlChecks } from './connections/saml-checks.js';
import { SamlKeys } from './connections/saml-keys.js';
import { ApplicationHooks } from './hooks/application-hooks.js';
import { HookCallLog } from './hooks/call-log.js';
import { HookCaller } from './hooks/caller.js';
import { HooksController } from './hooks/controller.js';
import { HookSecrets } from './hooks/secrets.js';
import { BrandingImages } from './organizations/branding-images.js';
import { BrandingController } from './organizations/branding.controller.js';
import { Brands } from './organizations/brands.js';
import { OrganizationsController } from './organizations/controller.js';
import { DefaultOrganization } from './organizations/default-organization.js';
import { OrganizationDirectory } from './organizations/directory.js';
import { OrganizationLifecycleController } from './organizations/lifecycle.controller.js';
import { OwnDomainsController } from './own-domains/controller.js';
import { OwnDomains } from './own-domains/directory.js';

const exported = [
  ActiveApplications,
  ActiveClients,
  ApplicationDefinitions,
  ApplicationDirectory,
  ApplicationHooks,
  Applications,
  BrandingImages,
  Brands,
  ClientDirectory,
  Connections,
  DefaultOrganization,
  DynamicClients,
  HookCaller,
  HookCallLog,
  HookSecrets,
  HostedApplications,
  OrganizationDirectory,
  OwnDomains,
  SamlAssertions,
  SamlChecks,
  SamlKeys,
];

/** Organizations, applications and clients, with their keys and definitions. It knows no user. */
@Module({
  imports: [KernelModule],
  controllers: [
    ApplicationsController,
    AssociationsController,
    BackendApplicationsController,
    BrandingController,
    ClaimsController,
    ClientsController,
    ConnectionsController,
    HooksController,
    OrganizationLifecycleController,
    OrganizationsController,
    OwnDomainsController,
    PermissionsController,
    ResourcesController,
    ScopeController,
  ],
  providers: exported,
  exports: [KernelModule, ...exported],
})
export class TenancyModule {}
