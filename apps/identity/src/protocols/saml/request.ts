import {
  nameIdFormatUris,
  type AuthnRequest,
  type SamlClientSettings,
  type SamlRequestProblem,
} from '@mellon/contracts';
import { postBinding } from './identity-provider.js';
import type { Failure } from './response.js';

/** What a client has asked, once that has been checked. It is carried through every login request that it takes. */
export interface SamlRequest {
  clientId: string;
  acsUrl: string;
  /** A sign-in that starts at Mellon has none. */
  id?: string;
  relayState?: string;
  forceAuthn?: boolean;
  isPassive?: boolean;
  loginHint?: string;
  /** The slug that the link has named. */
  company?: string;
  /** It cannot be met, and the client is to be told so. */
  unmet?: Failure;
}

const mostAgeMs = 10 * 60_000;

// SAML's times are in UTC, whether or not they say so.
const timeOf = (text: string): number => Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(text) ? text : `${text}Z`);

function unmetIn(request: AuthnRequest, saml: SamlClientSettings): Failure | undefined {
  const { protocolBinding = postBinding, nameIdFormat, spNameQualifier = saml.entityId } = request;
  if (protocolBinding !== postBinding) return 'UnsupportedBinding';
  const takes: unknown[] = [undefined, nameIdFormatUris.unspecified, nameIdFormatUris[saml.nameIdFormat]];
  return takes.includes(nameIdFormat) && spNameQualifier === saml.entityId
    ? undefined
    : 'InvalidNameIDPolicy';
}

/** A problem is shown at Mellon, since nothing says where a response could safely go. */
export function checkRequest(
  request: AuthnRequest,
  { clientId, saml }: { clientId: string; saml: SamlClientSettings },
  { ssoUrl, now }: { ssoUrl: string; now: Date },
): SamlRequest | SamlRequestProblem {
  const { id, isSigned, destination, acsUrl, acsIndex, relayState, forceAuthn, isPassive, loginHint } =
    request;
  if (saml.requireSignedRequests && !isSigned) return 'unsigned';
  // Bindings 3.4.5.2: a signed request must say whom it is for, or another provider could pass it on.
  if ((isSigned || destination !== undefined) && destination !== ssoUrl) return 'wrong_destination';
  if (isSigned && Math.abs(timeOf(request.issuedAt) - now.getTime()) > mostAgeMs) return 'stale';

  const acs = saml.acsEndpoints.find(
    ({ url, index }) => (acsUrl ?? url) === url && (acsIndex ?? index) === index,
  );
  if (!acs) return 'unknown_acs';
  const unmet = unmetIn(request, saml);
  return { clientId, acsUrl: acs.url, id, relayState, forceAuthn, isPassive, loginHint, unmet };
}
