import type { Field } from '../ui/fields';

export const clientName: Field<'clientName'> = { name: 'clientName', label: 'Name', required: true };

export const applicationType: Field<'applicationType'> = {
  name: 'applicationType',
  label: 'Runs as',
  kind: 'select',
  options: { web: 'A web server', spa: 'A single-page app', native: 'A native app' },
};

export const redirectUris: Field<'redirectUris'> = {
  name: 'redirectUris',
  label: 'Redirect URIs',
  kind: 'lines',
  placeholder: 'https://app.example.com/callback',
  hint: 'One on each line, matched exactly.',
};

export const grantTypes: Field<'grantTypes'> = {
  name: 'grantTypes',
  label: 'Grants',
  kind: 'choices',
  options: {
    authorization_code: 'Authorization code',
    refresh_token: 'Refresh token',
    client_credentials: 'Client credentials',
    'urn:ietf:params:oauth:grant-type:device_code': 'Device code',
    'urn:ietf:params:oauth:grant-type:token-exchange': 'Token exchange',
    'urn:openid:params:grant-type:ciba': 'Approval by the user elsewhere (CIBA)',
  },
};

export const access: Field<'access'> = {
  name: 'access',
  label: 'Lets in',
  kind: 'select',
  options: {
    vouched: 'Users who are vouched for, or have a role in this application',
    assigned: 'Only users with a role in this application',
    everyone: 'Everyone, also people who only signed up',
  },
};

export const registrars = {
  administrator: 'An administrator',
  registration: 'Itself',
  metadata_document: 'Its metadata document',
};
