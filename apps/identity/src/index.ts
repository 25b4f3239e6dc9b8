import { AuditSettings, type ServiceDefinition } from '@mellon/service';
import { ThemeSettings } from '@mellon/theme';
import { IdentityModule } from './module.js';
import { IdentitySettings } from './settings.js';

export { initializeServer } from './admin-tokens/initialize.js';
export { Rescue, type Rescued } from './admin-tokens/rescue.js';
export { identitySchema as schema } from './schema.js';

export const service: ServiceDefinition = {
  name: 'identity',
  module: IdentityModule,
  settings: [IdentitySettings, AuditSettings, ThemeSettings],
  needs: ['database', 'short-lived-store', 'event-bus'],
};
