import { Module } from '@nestjs/common';
import { mountPages } from '../flows/hosting/mount-pages.js';
import { FlowsModule } from '../flows/module.js';
import { TokenExchange } from '../protocols/oidc/token-exchange/grant.js';
import { Accounts } from '../users/accounts/accounts.js';
import { AccessController } from './admin-tokens/controller.js';
import { adminTokenReaction } from './admin-tokens/reaction.js';
import { AuditController } from './audit/controller.js';
import { AuditFiling } from './audit/filing.js';
import { AuditRetention } from './audit/retention.js';
import { SignInCounts } from './audit/sign-in-counts.js';
import { StatsController } from './audit/stats.controller.js';
import { Stats } from './audit/stats.js';
import { AuditTrail } from './audit/trail.js';
import { ConfigController } from './config/controller.js';
import { ConsolePages } from './console/pages.js';
import { ConsoleSessions } from './console/sessions.js';
import { ExportsController } from './exports/controller.js';
import { ImpersonationController } from './impersonation/controller.js';
import { Impersonations } from './impersonation/impersonations.js';
import { Impersonators } from './impersonation/impersonators.js';
import { KeysController } from './key-holders/controller.js';
import { PreviewController } from './previews/controller.js';
import { PrivacyController } from './privacy/controller.js';
import { Purges } from './privacy/purges.js';
import { Removal } from './privacy/removal.js';
import { UserDataExporter } from './privacy/user-data.js';
import { ProvisioningController } from './provisioning/controller.js';
import { SetUpExporter } from './provisioning/exporter.js';
import { Importer } from './provisioning/importer.js';
import { Pruning } from './retention/pruning.js';
import { AdminMigrationController } from './user-import/admin.controller.js';
import { MigrationController } from './user-import/controller.js';
import { UserExporter } from './user-import/exporter.js';
import { UserImporter } from './user-import/importer.js';
import { ImportLookUps } from './user-import/known.js';
import { ImportStorage } from './user-import/storage.js';

/** Admin tokens, the console's session, provisioning, import and export, erasure and the audit trail. */
@Module({
  imports: [FlowsModule],
  controllers: [
    AccessController,
    AdminMigrationController,
    AuditController,
    ConfigController,
    ExportsController,
    ImpersonationController,
    KeysController,
    MigrationController,
    PreviewController,
    PrivacyController,
    ProvisioningController,
    StatsController,
  ],
  providers: [
    AuditFiling,
    AuditRetention,
    AuditTrail,
    ConsolePages,
    ConsoleSessions,
    Impersonations,
    Impersonators,
    Importer,
    Pruning,
    Purges,
    Removal,
    SetUpExporter,
    SignInCounts,
    Stats,
    UserDataExporter,
    UserExporter,
    UserImporter,
    ImportLookUps,
    ImportStorage,
    mountPages('atRoot', [ConsolePages]),
  ],
})
export class BackOfficeModule {
  constructor(accounts: Accounts, exchange: TokenExchange, impersonations: Impersonations) {
    accounts.addReactions(adminTokenReaction);
    exchange.useImpersonations(impersonations);
  }
}
