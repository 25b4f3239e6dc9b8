import { readdirSync } from 'node:fs';

/**
 * The layers of `identity`, each with its features. A layer imports only the layers before it, and a feature only the
 * features before it in its layer, so nothing imports itself in a circle.
 */
const layers = {
  kernel: ['admin-api', 'audit', 'config', 'migrations'],
  tenancy: [
    'secrets',
    'organizations',
    'applications',
    'hooks',
    'domains',
    'own-domains',
    'companies',
    'connections',
    'clients',
  ],
  users: [
    'user',
    'accounts',
    'lockout',
    'assignments',
    'codes',
    'company-invitations',
    'memberships',
    'groups',
    'companies',
    'sign-ups',
    'tickets',
    'factors',
    'ways-in',
    'passkeys',
    'approvals',
    'passwords',
    'identities',
    'addresses',
    'directories',
    'management',
    'mail',
  ],
  tokens: [
    'saml-keys',
    'signing-keys',
    'revocations',
    'sessions',
    'claims',
    'hooks',
    'client-sessions',
    'issuing',
    'backend-keys',
    'validation',
    'revocation-feed',
  ],
  'sign-in': [
    'methods',
    'login-requests',
    'browser-sessions',
    'failures',
    'hooks',
    'pipeline',
    'enrollment',
    'passkey',
    'approval',
    'password',
    'remote',
    'single-sign-on',
    'upstream',
  ],
  protocols: ['relay', 'v1', 'backend-tokens', 'scim', 'oidc', 'saml'],
  flows: [
    'hosting',
    'connection-tests',
    'enrollment',
    'account',
    'approvals',
    'recovery',
    'invitations',
    'onboarding',
    'password-reset',
    'login',
    'sign-up',
    'upstream',
    'lost-passkey',
    'new-passkey',
    'saml',
    'companies',
    'setup-links',
  ],
  'back-office': [
    'admin-tokens',
    'audit',
    'config',
    'console',
    'impersonation',
    'key-holders',
    'previews',
    'retention',
    'user-import',
    'exports',
    'privacy',
    'provisioning',
  ],
};

const later = (names, name) => names.slice(names.indexOf(name) + 1);

function forbid(folder, groups) {
  const patterns = groups
    .filter(([names]) => names.length > 0)
    .map(([names, message]) => ({ regex: `^(\\.\\./)+(${names.join('|')})/`, message }));
  return {
    files: [`apps/identity/src/${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

// A folder that is missing from the list would be held to no rule.
function checkListed(folder, listed) {
  const unlisted = readdirSync(new URL(`src/${folder}`, import.meta.url), { withFileTypes: true }).find(
    (entry) => entry.isDirectory() && !listed.includes(entry.name),
  );
  if (unlisted) throw new Error(`Give ${unlisted.name} its place in apps/identity/layers.js.`);
}

checkListed('', Object.keys(layers));

/** For ESLint. */
export const layerRules = Object.entries(layers).flatMap(([layer, features]) => {
  checkListed(layer, features);
  const laterLayers = [
    later(Object.keys(layers), layer),
    `${layer} may import only the layers before it in layers.js.`,
  ];
  return [
    forbid(layer, [laterLayers]),
    ...features.map((feature) =>
      forbid(`${layer}/${feature}`, [
        laterLayers,
        [later(features, feature), `${feature} may import only the features before it in layers.js.`],
      ]),
    ),
  ];
});
