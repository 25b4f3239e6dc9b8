import type { Application } from '../api/resources';
import { access } from '../clients/fields';
import { linesOf, type Field } from '../ui/fields';
import type { FieldsOf } from '../ui/settings';

export const rpId: Field<'rpId'> = {
  name: 'rpId',
  label: 'RP ID',
  placeholder: 'example.com',
  hint: 'The domain that passkeys belong to. It is fixed once there are any.',
};

export const allowedOrigins: Field<'allowedOrigins'> = {
  name: 'allowedOrigins',
  label: 'Allowed origins',
  kind: 'lines',
  placeholder: 'https://app.example.com',
  hint: 'The sites whose pages may use the publishable key. One on each line.',
};

const androidApps = {
  format: (apps: Application['androidApps']): string =>
    apps.map((app) => [app.package, ...app.fingerprints].join(' ')).join('\n'),
  parse: (text: string): unknown =>
    linesOf(text)
      .map((line) => line.split(/[\s,]+/))
      .map(([name, ...fingerprints]) => ({ package: name, fingerprints })),
};

const certificates = {
  format: (roots: string[]): string => roots.join(''),
  parse: (text: string): string[] => text.split(/(?=-----BEGIN )/).filter(Boolean),
};

type Groups = Record<string, FieldsOf<'updateApplication'>>;

export const generalSettings = ({ rpIdFixed }: Application, mayGiveRoles: boolean): Groups => ({
  General: [
    { name: 'name', label: 'Name', required: true },
    { name: 'description', label: 'Description', nullable: true },
    { ...rpId, disabled: rpIdFixed },
    allowedOrigins,
  ],
  'Native apps': [
    {
      name: 'iosApps',
      label: 'iOS apps',
      kind: 'lines',
      placeholder: 'ABCDE12345.com.example.shop',
      hint: 'A team id and a bundle id on each line.',
    },
    {
      name: 'androidApps',
      label: 'Android apps',
      kind: 'lines',
      codec: androidApps,
      placeholder: 'com.example.shop 14:6D:E9:…',
      hint: 'On each line a package name, then the SHA-256 of each signing certificate.',
    },
  ],
  Tokens: [
    { name: 'sessionLifetimeSeconds', label: 'Lifetime of a session, in seconds', kind: 'number' },
    { name: 'claimsNamespace', label: 'Claim that holds the custom claims' },
    {
      name: 'apiAudience',
      label: 'API audience',
      nullable: true,
      hint: 'An audience of OIDC access tokens, beside the publishable key.',
    },
    { name: 'profileClaims', label: "Put the user's address and names in session tokens", kind: 'switch' },
  ],
  Companies: [
    {
      name: 'companyRequired',
      label: 'Every session is in a company',
      kind: 'switch',
      hint: 'A member of several is asked to choose.',
    },
    { name: 'companyCreationEnabled', label: 'Let users create companies', kind: 'switch' },
    {
      name: 'companyCreatorRoles',
      label: 'Roles that a creator gets',
      kind: 'lines',
      disabled: !mayGiveRoles,
      hint: "A role's slug on each line. They hold only in the new company.",
    },
  ],
});

export const signInSettings: Groups = {
  'QR login': [
    { name: 'qrEnabled', label: 'Sign in by scanning a QR code', kind: 'switch' },
    {
      name: 'qrNumberMatching',
      label: 'The phone must type a number that the desktop shows',
      kind: 'switch',
    },
    { name: 'qrSameNetworkOnly', label: "The phone must be on the desktop's network", kind: 'switch' },
    { name: 'bridgeEnabled', label: 'Allow the PIN bridge', kind: 'switch' },
    {
      name: 'primaryQrBaseUrl',
      label: 'Base URL of your own approval page',
      nullable: true,
      hint: "Leave it empty for Mellon's.",
    },
  ],
  'Codes by e-mail': [
    { name: 'emailCodesEnabled', label: 'Sign in with a mailed code', kind: 'switch' },
    { name: 'otpRecoveryEnabled', label: 'Recover an account with a mailed code', kind: 'switch' },
    { name: 'selfRecoveryEnabled', label: 'Let users start that recovery themselves', kind: 'switch' },
  ],
  'Entity enrollment': [
    {
      name: 'enrollmentEnabled',
      label: 'Give tickets to entities, such as kiosks and agents',
      kind: 'switch',
    },
    { name: 'enrollmentTtlSeconds', label: 'Lifetime of a ticket, in seconds', kind: 'number' },
    { name: 'enrollmentMaxTickets', label: 'Most tickets that are live at once', kind: 'number' },
  ],
  Authenticators: [
    {
      name: 'userVerification',
      label: 'PIN, face or fingerprint',
      kind: 'select',
      options: { required: 'Required', preferred: 'Preferred', discouraged: 'Discouraged' },
    },
    {
      name: 'authenticatorAttachment',
      label: 'Kind',
      kind: 'select',
      nullable: true,
      options: {
        '': 'Any',
        platform: "The device's own",
        'cross-platform': 'A security key or another device',
      },
    },
    {
      name: 'allowedAaguids',
      label: 'Allowed models',
      kind: 'lines',
      hint: 'An AAGUID on each line. Leave it empty to allow all.',
    },
    {
      name: 'attestationRoots',
      label: "Certificates of those models' makers",
      kind: 'lines',
      codec: certificates,
      hint: 'In PEM form.',
    },
  ],
};

export const dynamicClientSettings: Groups = {
  'Clients that nobody here has made, such as those of MCP': [
    { name: 'clientMetadataDocumentsEnabled', label: 'Accept client ID metadata documents', kind: 'switch' },
    { name: 'dynamicRegistrationEnabled', label: 'Let clients register themselves', kind: 'switch' },
    {
      name: 'dynamicClientResources',
      label: 'APIs that they may ask for',
      kind: 'lines',
      hint: 'An audience on each line. They get no other token, and users are asked every time.',
    },
    { ...access, name: 'dynamicClientAccess', label: 'They let in' },
    { name: 'dynamicClientLimit', label: 'Most that there can be', kind: 'number' },
  ],
};
