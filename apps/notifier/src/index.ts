import { EventStoreModule } from '@mellon/event-store';
import {
  addressGuardProvider,
  AuditSettings,
  Keyring,
  OutgoingSettings,
  type ServiceDefinition,
} from '@mellon/service';
import { themeProvider, ThemeSettings } from '@mellon/theme';
import { Module } from '@nestjs/common';
import { Dispatcher } from './deliveries/dispatcher.js';
import { FanOut } from './deliveries/fan-out.js';
import { DeliveryLog } from './deliveries/log.js';
import { Poster } from './deliveries/poster.js';
import { DeliveryQueue } from './deliveries/queue.js';
import { WebhookSender } from './deliveries/sender.js';
import { AdminEndpointsController } from './endpoints/admin.controller.js';
import { EndpointsController } from './endpoints/controller.js';
import { Endpoints } from './endpoints/endpoints.js';
import { FeedController } from './feed/controller.js';
import { Feed } from './feed/feed.js';
import { Intake } from './intake.js';
import { AdminLogoutsController } from './logouts/admin.controller.js';
import { LogoutSender } from './logouts/sender.js';
import { Courier } from './mail/courier.js';
import { PreviewController } from './mail/preview.controller.js';
import { MailQueue } from './mail/queue.js';
import { NotifierSettings } from './settings.js';

export { Mailbox } from './mail/mailbox.js';
export { Mailer } from './mail/mailer.js';
export { standingRefusals } from './mail/refused-mail.js';
export { SmtpMailer } from './mail/smtp-mailer.js';
export { SmtpSettings } from './mail/smtp-settings.js';
export { notifierSchema as schema } from './schema.js';

@Module({
  imports: [EventStoreModule],
  controllers: [
    AdminEndpointsController,
    AdminLogoutsController,
    EndpointsController,
    FeedController,
    PreviewController,
  ],
  providers: [
    Courier,
    DeliveryLog,
    DeliveryQueue,
    Dispatcher,
    Endpoints,
    FanOut,
    Feed,
    Intake,
    LogoutSender,
    MailQueue,
    Poster,
    WebhookSender,
    themeProvider,
    addressGuardProvider,
    {
      provide: Keyring,
      inject: [NotifierSettings],
      useFactory: (settings: NotifierSettings) =>
        new Keyring('MELLON_NOTIFIER_KEY', settings.MELLON_NOTIFIER_KEY),
    },
  ],
})
class NotifierModule {}

export const service: ServiceDefinition = {
  name: 'notifier',
  module: NotifierModule,
  settings: [NotifierSettings, AuditSettings, OutgoingSettings, ThemeSettings],
  needs: ['database', 'short-lived-store', 'event-bus', 'mailer'],
};
