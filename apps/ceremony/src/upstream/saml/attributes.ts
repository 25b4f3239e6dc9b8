import type { UpstreamConnection } from '@mellon/contracts';
import type { Claims, Reading } from '../providers/provider.js';
import type { Statement } from './assertion.js';
import { SamlRefusal } from './refusal.js';

type Naming = Pick<UpstreamConnection, 'subjectClaim' | 'emailAttribute'>;

const soap = 'http://schemas.xmlsoap.org/ws/2005/05/identity/claims';
const microsoft = 'http://schemas.microsoft.com';
const entraGroups = `${microsoft}/ws/2008/06/identity/claims/groups`;

/** Entra's and ADFS's, then those that are usual at Okta and Google, then LDAP's. Entra's `name` only looks like an address. */
const usualNames = {
  email: [
    `${soap}/emailaddress`,
    'email',
    'mail',
    'urn:oid:0.9.2342.19200300.100.1.3',
    'urn:oid:1.2.840.113549.1.9.1',
  ],
  givenName: [`${soap}/givenname`, 'firstName', 'givenName', 'urn:oid:2.5.4.42'],
  familyName: [`${soap}/surname`, 'lastName', 'sn', 'urn:oid:2.5.4.4'],
  groups: ['groups', entraGroups, 'http://schemas.xmlsoap.org/claims/Group', 'memberOf'],
};

const transient = 'urn:oasis:names:tc:SAML:2.0:nameid-format:transient';
const mayBeAddress = /^urn:oasis:names:tc:SAML:1\.1:nameid-format:(emailAddress|unspecified)$/;

function subjectOf({ nameId, nameIdFormat, attributes }: Statement, { subjectClaim }: Naming): string {
  if (subjectClaim) {
    const [id, second] = attributes.get(subjectClaim) ?? [];
    if (id && !second) return id;
    throw new SamlRefusal(
      'rules',
      `The attribute ${subjectClaim} must have exactly one value, the user's lasting id.`,
    );
  }
  if (nameIdFormat !== transient) return nameId;
  throw new SamlRefusal(
    'rules',
    'The NameID is transient, so it differs at each sign-in. Have the provider send a lasting one, or create the connection with an id attribute as its subjectClaim.',
  );
}

/** Each attribute is a claim under its own name. `groups` and `NameID` are there whatever the provider calls them. */
export function readingOf(statement: Statement, naming: Naming): Reading {
  const { nameId, nameIdFormat, attributes } = statement;
  const valuesOf = (names: string[]): string[] | undefined =>
    names.map((name) => attributes.get(name)).find((values) => values?.length);
  const groups = valuesOf(usualNames.groups);
  const claims: Claims = {
    ...Object.fromEntries(
      [...attributes].map(([name, values]) => [name, values.length === 1 ? values[0] : values]),
    ),
    ...(groups && { groups }),
    NameID: nameId,
    // Entra sends this in place of more than 150 groups, which makes them unknown and not none.
    ...(attributes.has(`${microsoft}/claims/groups.link`) && {
      _claim_names: { groups: 'link', [entraGroups]: 'link' },
    }),
  };
  const named = !nameIdFormat || mayBeAddress.test(nameIdFormat) ? nameId : undefined;
  return {
    subject: subjectOf(statement, naming),
    email: naming.emailAttribute
      ? valuesOf([naming.emailAttribute])?.[0]
      : (valuesOf(usualNames.email)?.[0] ?? named),
    // Only a proved domain makes it so.
    isEmailTrusted: false,
    profile: {
      givenName: valuesOf(usualNames.givenName)?.[0],
      familyName: valuesOf(usualNames.familyName)?.[0],
    },
    claims,
  };
}
