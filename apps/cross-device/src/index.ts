import { EventStoreModule } from '@mellon/event-store';
import { AuditSettings, type ServiceDefinition } from '@mellon/service';
import { Module } from '@nestjs/common';
import { AuthBridgeController } from './bridge/auth.controller.js';
import { Bridges } from './bridge/bridges.js';
import { EnrollmentBridgeController } from './bridge/enrollment.controller.js';
import { Erasing } from './erasing.js';
import { QrDesktopController } from './qr/desktop.controller.js';
import { QrPhoneController } from './qr/phone.controller.js';
import { Approvals } from './session/approvals.js';
import { Expiry } from './session/expiry.js';
import { LooseEnds } from './session/loose-ends.js';
import { SessionSecrets } from './session/secrets.js';
import { Sessions } from './session/sessions.js';
import { CrossDeviceSettings } from './settings.js';
import { Watchers } from './watching/watchers.js';

export { crossDeviceSchema as schema } from './schema.js';

@Module({
  imports: [EventStoreModule],
  controllers: [AuthBridgeController, EnrollmentBridgeController, QrDesktopController, QrPhoneController],
  providers: [Approvals, Bridges, Erasing, Expiry, LooseEnds, Sessions, SessionSecrets, Watchers],
})
class CrossDeviceModule {}

export const service: ServiceDefinition = {
  name: 'cross-device',
  module: CrossDeviceModule,
  settings: [CrossDeviceSettings, AuditSettings],
  needs: ['database', 'short-lived-store', 'event-bus'],
};
