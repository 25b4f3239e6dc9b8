import type { ConnectionType, UpstreamConnection } from '@mellon/contracts';
import { apple } from './apple.js';
import { github } from './github.js';
import { google } from './google.js';
import { microsoft } from './microsoft.js';
import { oauth2 } from './oauth2.js';
import { oidc } from './oidc.js';
import type { Provider } from './provider.js';

const providers: Record<ConnectionType, (connection: UpstreamConnection) => Provider> = {
  apple,
  github,
  google,
  microsoft,
  oauth2,
  oidc,
};

export const providerFor = (connection: UpstreamConnection): Provider =>
  providers[connection.type](connection);
