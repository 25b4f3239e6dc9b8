import { describe, expect, it } from '@jest/globals';
import { readProvisioningFile } from './read.js';

const now = new Date('2030-01-31T00:00:00Z');
const read = async (content, environment = {}) =>
  (await readProvisioningFile(Buffer.from(content), environment, now)).manifest;
const problemsOf = (content) =>
  read(content).then(
    () => [],
    ({ problems }) => problems.map(({ line, field, message }) => `${line} ${field ?? ''}: ${message}`),
  );

const clean = `version: "1.0"
organizations:
  - name: Café
    slug: "2024"
    applications:
      - name: Shop
        qr_enabled: false
        session_lifetime_seconds: 600
`;

describe('a file reads like a clean one', () => {
  it.each([
    ['with a BOM and CRLF', `\uFEFF${clean.replaceAll('\n', '\r\n')}`],
    ['in UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le')],
    ['in big-endian UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le').swap16()],
    ['with nothing quoted', clean.replaceAll('"', '')],
    ['with "no" for false', clean.replace('false', 'no')],
    ['between document markers', `---\n${clean}...\n---\n`],
    ['with fields that are empty', `${clean}        roles:\n    users:\nconfig:\n`],
    [
      'with anchors',
      `x-app: &app { name: Shop, qr_enabled: false }\n${clean.replace('name: Shop\n        qr_enabled: false', '<<: *app')}`,
    ],
    [
      'with variables',
      clean.replace('Café', '${NAME}').replace('false', '${QR}').replace('600', '${UNSET:-600}'),
    ],
    [
      'as JSON with tabs',
      '{\n\t"version": 1.0,\n\t"organizations": [{"name": "Caf\\u00e9", "slug": "2024", "applications": [\n\t\t{"name": "Shop", "qr_enabled": false, "session_lifetime_seconds": 600}]}]\n}',
    ],
  ])('%s', async (_, content) => {
    expect(await read(content, { NAME: 'Café', QR: 'false' })).toEqual(await read(clean));
  });
});

it("a variable is only ever text, a claim's value follows its type, and 6m is six months", async () => {
  const more = `        clients: [{ client_name: Web, client_type: confidential, secret: { expires_in: 6m } }]
        claim_definitions: [{ name: Badge, slug: badge, claim_type: string }]
    users:
      - { email: a@example.com, claims: [{ app: shop, claim: badge, value: 007 }] }
`;
  expect(
    await read(clean.replace('Café', () => '${NAME} $${NAME}') + more, { NAME: 'a: [b] # c' }),
  ).toMatchObject({
    organizations: [{ name: 'a: [b] # c ${NAME}' }],
    clients: [{ secret_expires_at: '2030-07-31T00:00:00.000Z' }],
    user_claim_values: [{ value: '007' }],
  });
});

it('only null takes a value away: an empty field is left out, and Null is a name', async () => {
  const manifest = await read(
    `${clean}        description: # later\n    audit_retention_days: null\n    users: [{ email: a@example.com, family_name: Null }]\n`,
  );
  expect(manifest.applications[0]).not.toHaveProperty('description');
  expect(manifest).toMatchObject({
    organizations: [{ audit_retention_days: null }],
    users: [{ family_name: 'Null' }],
  });
});

describe('a problem has its line, its field and a likely fix', () => {
  const app = 'organizations\\[0\\].applications\\[0\\]';
  const user = (fields) => `${clean}    users:\n      - { email: a@example.com, ${fields} }\n`;
  it.each([
    [clean.replace('qr_enabled', 'qr_enabeld'), `^7 ${app}.qr_enabeld: .*Did you mean qr_enabled`],
    [`${clean}        allowedOrigins: []\n`, '^9 .*Did you mean allowed_origins'],
    [`${clean}        allowed_origins: https://a.example\n`, '^9 .*must be a list'],
    [`${clean}        user_verification: Required\n`, '^9 .*Did you mean required'],
    [`${clean}        rp_id: https://a.example\n`, '^9 .*rp_id: .*without scheme'],
    [clean.replace('name: Shop', 'slug: shop'), `^6 ${app}.name: This is required`],
    [clean.replace('"1.0"', '2.0'), '^1 version: It must be "1.0"'],
    [clean.replace('Shop', '${MISSING}'), '^6 .*name: The variable MISSING is not set'],
    [clean.replace('Shop', '${MISSING:?name the shop}'), '^6 .*MISSING is not set: name the shop'],
    [clean.replace('Shop', '${APP-Shop}'), '^6 .*A variable is written'],
    [clean.replace('Shop', '${A:-${B:-c}}'), '^6 .*not inside another'],
    [`${clean}        allowed_origins: [\${ORIGIN}]\n`, '^9 : .*in quotes'],
    [`${clean}        description: #1 for sales\n`, '^9 .*in quotes: "#1 for sales"'],
    [user('claims: [{ app: shop, claim: n, value: 12345678901234567890 }]'), '^10 .*loses digits'],
    [clean.replace('Shop', '店'), '^6 .*Add a slug'],
    [clean.replace('    slug', '\tslug'), '^4 : .*Indent with spaces'],
    [`${clean}        name: Twice\n`, '^9 : .*unique'],
    [`${clean}    branding:\n      primary_color: #1a73e8\n`, '^10 .*in quotes: "#1a73e8"'],
    [`x-app: &app\n  nmae: Shop\n${clean}        <<: *app\n`, '^2 .*Did you mean name'],
    [user('password: "long enough to pass"'), '^10 .*password: .*allow_passwords'],
    [`allow_passwords: true\n${user('password: password123')}`, '^11 .*too common'],
    [`${clean}---\n${clean}`, '^9 : A second document'],
    [Buffer.from(clean, 'latin1'), '^3 : This is not UTF-8'],
    [Buffer.from(clean.replace('é', 'e'), 'utf16le'), '^1 : This is not UTF-8'],
    ['', '^1 : It must begin with version'],
  ])('%#', async (content, expected) => {
    expect(await problemsOf(content)).toEqual([expect.stringMatching(new RegExp(expected))]);
  });

  it('and anchors that multiply are refused', async () => {
    const levels = Array.from(
      { length: 12 },
      (_, level) => `x-${level + 1}: &a${level + 1} [${`*a${level}, `.repeat(9)}]`,
    );
    expect(await problemsOf(['x-0: &a0 [x]', ...levels, 'organizations: *a12'].join('\n'))).toEqual([
      expect.stringMatching(/alias|anchors/),
    ]);
  });
});
