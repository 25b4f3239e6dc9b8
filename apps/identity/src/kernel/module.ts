import { EventStoreModule } from '@mellon/event-store';
import { Module } from '@nestjs/common';
import { ServerConfig } from './config/server-config.js';
import { MasterKeyring } from './master-keyring.js';

/** Settings, the keyring, the configuration and the audit writer. It knows no feature. */
@Module({
  imports: [EventStoreModule],
  providers: [MasterKeyring, ServerConfig],
  exports: [EventStoreModule, MasterKeyring, ServerConfig],
})
export class KernelModule {}
