import {
  MellonError,
  type ConnectionProvider,
  type ConnectionSettings,
  type ConnectionType,
} from '@mellon/contracts';
import { samlProblems, trustFields } from './saml-settings.js';

export type Described = ConnectionProvider & ConnectionSettings;

/** The fields that only some types have. */
const ownFields: Record<ConnectionType, Partial<Record<keyof Described, 'required' | 'optional'>>> = {
  google: { hostedDomains: 'optional' },
  github: {},
  apple: { teamId: 'required', keyId: 'required' },
  microsoft: { tenantIds: 'optional' },
  oidc: { issuer: 'required' },
  oauth2: {
    authorizationUrl: 'required',
    tokenUrl: 'required',
    userinfoUrl: 'required',
    subjectClaim: 'optional',
  },
  saml: {
    ...Object.fromEntries(trustFields.map((field) => [field, 'optional'])),
    ...{
      subjectClaim: 'optional',
      emailAttribute: 'optional',
      signRequests: 'optional',
      idpInitiatedUrl: 'optional',
    },
  },
};

// Anybody can have an account at these, also when they are connected as plain `oidc`.
const publicIssuer =
  /^https:\/\/(accounts\.google\.com|appleid\.apple\.com|login\.microsoftonline\.com\/(common|organizations|consumers))\b/i;

const personalAccounts = '9188040d-6c67-4c5b-b112-36a304b66dad';

function isOpenToAnybody({ type, issuer, hostedDomains, tenantIds }: Described): boolean {
  if ([issuer, ...tenantIds].some((each) => each?.toLowerCase().includes(personalAccounts))) return true;
  if (type === 'oidc') return publicIssuer.test(issuer ?? '');
  return type !== 'oauth2' && type !== 'saml' && hostedDomains.length + tenantIds.length === 0;
}

export function checkConsistent(connection: Described): void {
  const problems = Object.entries(ownFields).flatMap(([type, fields]) =>
    Object.entries(fields).flatMap(([path, need]) => {
      const isGiven = [connection[path as keyof Described] ?? []].flat().length > 0;
      if (type !== connection.type)
        return isGiven && !(path in ownFields[connection.type])
          ? [{ path, message: `is only for the type ${type}` }]
          : [];
      return need === 'required' && !isGiven ? [{ path, message: `is required for the type ${type}` }] : [];
    }),
  );
  const isSaml = connection.type === 'saml';
  if (isSaml) problems.push(...samlProblems(connection));
  if (isSaml !== (connection.clientId === null))
    problems.push({
      path: 'clientId',
      message: `is ${isSaml ? 'not' : 'required'} for the type ${connection.type}`,
    });
  if (connection.company && !connection.enterprise)
    problems.push({ path: 'company', message: 'is only for an enterprise connection' });
  if (connection.enterprise && isOpenToAnybody(connection))
    problems.push({
      path: 'enterprise',
      message:
        "would vouch for anybody. Use it with your own provider, Google's hostedDomains or Microsoft's tenantIds",
    });
  for (const path of ['profileMappings', 'roleMappings'] as const)
    if (!connection.enterprise && Object.keys(connection[path]).length > 0)
      problems.push({ path, message: 'is only for an enterprise connection' });
  if (problems.length > 0) throw MellonError.invalid(problems);
}
