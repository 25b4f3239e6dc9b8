import {
  AuditSettings,
  HashingSettings,
  OutgoingSettings,
  StrangerLimitSettings,
  type ServiceDefinition,
} from '@mellon/service';
import { ThemeSettings } from '@mellon/theme';
import { BackOfficeModule } from './back-office/module.js';
import { IdentitySettings } from './kernel/settings.js';

export { initializeServer } from './back-office/admin-tokens/initialize.js';
export { Rescue, type Rescued } from './back-office/admin-tokens/rescue.js';
export { identitySchema as schema } from './schema.js';

export const service: ServiceDefinition = {
  name: 'identity',
  // The last layer, which imports the seven before it.
  module: BackOfficeModule,
  settings: [
    IdentitySettings,
    AuditSettings,
    ThemeSettings,
    HashingSettings,
    OutgoingSettings,
    StrangerLimitSettings,
  ],
  needs: ['database', 'short-lived-store', 'event-bus'],
};
export { registered as registeredClientQuery } from './tenancy/clients/active-client-queries.js';
