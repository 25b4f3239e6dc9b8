import { apple } from './apple.js';
import { github } from './github.js';
import { google } from './google.js';
import { microsoft } from './microsoft.js';
import { oauth2 } from './oauth2.js';
import { oidc } from './oidc.js';
import type { OAuthConnection, Provider } from './provider.js';

const providers: Record<OAuthConnection['type'], (connection: OAuthConnection) => Provider> = {
  apple,
  github,
  google,
  microsoft,
  oauth2,
  oidc,
};

export const providerFor = (connection: OAuthConnection): Provider => providers[connection.type](connection);
