import {
  addressGuardProvider,
  AuditSettings,
  OutgoingRequests,
  OutgoingSettings,
  Readiness,
  ShortLivedStore,
  StrangerLimits,
  StrangerLimitSettings,
  type ServiceDefinition,
} from '@mellon/service';
import { Module, type OnModuleInit } from '@nestjs/common';
import { ActionSigning } from './action-signing.js';
import { ActionsController } from './actions.controller.js';
import { ApprovalsController } from './approvals.controller.js';
import { Ceremonies } from './ceremonies.js';
import { CrossDeviceController } from './cross-device.controller.js';
import { EnrollmentController } from './enrollment.controller.js';
import { FailureReports } from './failure-reports.js';
import { HostedController } from './hosted.controller.js';
import { NewPasskeyAtLoginController } from './new-passkey-at-login.controller.js';
import { PasskeyProofs } from './passkey-proofs.js';
import { SamlClientsController } from './saml-clients/controller.js';
import { SignInController } from './sign-in.controller.js';
import { SignUpController } from './sign-up.controller.js';
import { UpstreamController } from './upstream/controller.js';
import { AssertionConsumerController } from './upstream/saml/controller.js';
import { IdpMetadata } from './upstream/saml/idp-metadata.js';
import { MetadataRefresh } from './upstream/saml/metadata-refresh.js';
import { SamlConnectionMetadataController } from './upstream/saml/metadata.controller.js';
import { Transport } from './upstream/transport.js';
import { UpstreamVisits } from './upstream/visits.js';

@Module({
  controllers: [
    ActionsController,
    ApprovalsController,
    CrossDeviceController,
    EnrollmentController,
    HostedController,
    NewPasskeyAtLoginController,
    SamlClientsController,
    SignInController,
    SignUpController,
    UpstreamController,
    AssertionConsumerController,
    SamlConnectionMetadataController,
  ],
  providers: [
    ActionSigning,
    addressGuardProvider,
    Ceremonies,
    FailureReports,
    OutgoingRequests,
    PasskeyProofs,
    StrangerLimits,
    Transport,
    UpstreamVisits,
    IdpMetadata,
    MetadataRefresh,
  ],
})
class CeremonyModule implements OnModuleInit {
  constructor(
    private readonly readiness: Readiness,
    private readonly store: ShortLivedStore,
  ) {}

  onModuleInit(): void {
    this.readiness.require('short-lived-store', () => this.store.ping());
  }
}

export const service: ServiceDefinition = {
  name: 'ceremony',
  module: CeremonyModule,
  settings: [AuditSettings, OutgoingSettings, StrangerLimitSettings],
  needs: ['short-lived-store', 'event-bus'],
};
