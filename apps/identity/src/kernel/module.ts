import { EventStoreModule } from '@mellon/event-store';
import { addressGuardProvider, Hashing, OutgoingRequests, StrangerLimits } from '@mellon/service';
import { Module } from '@nestjs/common';
import { Acts } from './audit/acts.js';
import { ServerConfig } from './config/server-config.js';
import { MasterKeyring } from './master-keyring.js';
import { SealedStore } from './sealed-store.js';
import { UnitOfWork } from './unit-of-work.js';

const exported = [
  Acts,
  Hashing,
  MasterKeyring,
  OutgoingRequests,
  SealedStore,
  ServerConfig,
  StrangerLimits,
  UnitOfWork,
];

/** Settings, the keyring, the configuration, the unit of work and the audit writer. It knows no feature. */
@Module({
  imports: [EventStoreModule],
  providers: [addressGuardProvider, ...exported],
  exports: [EventStoreModule, addressGuardProvider, ...exported],
})
export class KernelModule {}
