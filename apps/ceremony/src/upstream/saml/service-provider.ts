import { MellonError, type UpstreamConnection, type UpstreamIdentity } from '@mellon/contracts';
import { SAML, ValidateInResponseTo, type CacheProvider, type SamlConfig } from '@node-saml/node-saml';
import { decodePosted, readXml, type Element } from '../../saml/xml.js';
import { UpstreamError } from '../failure.js';
import { identityOf } from '../identity.js';
import type { Wishes } from '../providers/provider.js';
import { clockSkewMs, readAssertion } from './assertion.js';
import { readingOf } from './attributes.js';
import { candidatesFor } from './candidates.js';
import { decrypt, unreadable } from './decryption.js';
import { checkEnvelope, isSigned } from './envelope.js';
import { SamlRefusal } from './refusal.js';
import { checkStructure } from './structure.js';

/** Records an assertion for as long as it is valid, and resolves to whether it was new. */
export type Spend = (key: string, expiresAtMs: number) => Promise<boolean>;

// It bounds how long an assertion must be remembered, whatever the provider says.
const oldestAssertionMs = 3_600_000;

/** The caller has already taken the request from the shared store, which only one response can do. */
function cacheOf(requestId: string | undefined, spend: Spend): CacheProvider {
  const find = (key: string | null): Promise<string | null> =>
    Promise.resolve(key === requestId ? new Date().toISOString() : null);
  return {
    saveAsync: () => Promise.resolve(null),
    getAsync: find,
    removeAsync: find,
    consumeAsync: find,
    saveIfAbsentAsync: (key, _, expiresAtMs) => spend(key, expiresAtMs),
  };
}

/** Mellon's side of one SAML connection. */
export class ServiceProvider {
  constructor(private readonly connection: UpstreamConnection) {}

  async requestUrl(
    requestId: string,
    relayState: string,
    { loginHint, forcesLogin }: Wishes,
  ): Promise<string> {
    const { clientSecret, signRequests } = this.connection;
    const saml = new SAML({
      ...this.#config(),
      ...(signRequests !== false && { privateKey: clientSecret }),
      signatureAlgorithm: 'sha256',
      digestAlgorithm: 'sha256',
      generateUniqueId: () => requestId,
      forceAuthn: forcesLogin,
      // The provider chooses how people sign in, and which NameID they have.
      disableRequestedAuthnContext: true,
      identifierFormat: null,
    });
    return saml.getAuthorizeUrlAsync(relayState, {
      additionalParams: loginHint ? { login_hint: loginHint } : {},
    });
  }

  async identify(posted: string, requestId: string | undefined, spend: Spend): Promise<UpstreamIdentity> {
    const config = this.#config();
    const expected = { idpEntityId: config.idpIssuer, acsUrl: config.callbackUrl, requestId };
    const xml = decodePosted(posted).replace(/^\uFEFF/, '');
    const response = readXml(xml);
    checkEnvelope(response, expected);
    const carried = checkStructure(response);
    const isEncrypted = carried.localName === 'EncryptedAssertion';
    const assertion = isEncrypted ? await decrypt(carried, this.connection.clientSecret) : carried;
    const signed = isSigned(response) ? response : assertion;

    // The library records an assertion directly after its signature has held.
    const progress = { isAuthentic: false };
    const saml = new SAML({
      ...config,
      idpCert: this.#candidates(signed, isEncrypted),
      decryptionPvk: this.connection.clientSecret,
      // Either will do, but a signature on the response is never passed over.
      wantAuthnResponseSigned: isSigned(response),
      wantAssertionsSigned: !isSigned(response),
      acceptedClockSkewMs: clockSkewMs,
      maxAssertionAgeMs: oldestAssertionMs,
      validateInResponseTo: requestId ? ValidateInResponseTo.always : ValidateInResponseTo.never,
      rejectReplayedAssertions: true,
      cacheProvider: cacheOf(requestId, (key, expiresAtMs) => {
        progress.isAuthentic = true;
        return spend(key, Math.min(expiresAtMs, Date.now() + 2 * oldestAssertionMs));
      }),
    });
    const { profile } = await saml
      .validatePostResponseAsync({ SAMLResponse: Buffer.from(xml).toString('base64') })
      .catch((error: unknown) => {
        throw explain(error as Error, progress.isAuthentic, isEncrypted);
      });
    const statement = readAssertion(readXml(profile?.getAssertionXml?.() ?? ''), expected, Date.now());
    try {
      return identityOf(readingOf(statement, this.connection));
    } catch (error) {
      throw error instanceof UpstreamError ? new SamlRefusal('rules', error.message) : error;
    }
  }

  #candidates(signed: Element, isEncrypted: boolean): string[] {
    try {
      return candidatesFor(signed, this.connection.idpCertificates);
    } catch (error) {
      throw isEncrypted ? unreadable() : error;
    }
  }

  #config(): SamlConfig & { idpIssuer: string } {
    const { entityId, callbackUrl, idpEntityId, idpSsoUrl, idpCertificates, metadataUrl } = this.connection;
    if (!entityId || !idpEntityId || !idpSsoUrl)
      throw new SamlRefusal(
        'discovery',
        `The metadata at ${metadataUrl ?? 'its URL'} has not been read yet.`,
      );
    return {
      issuer: entityId,
      callbackUrl,
      idpIssuer: idpEntityId,
      entryPoint: idpSsoUrl,
      idpCert: idpCertificates,
    };
  }
}

function explain(error: Error, isAuthentic: boolean, isEncrypted: boolean): Error {
  if (error instanceof MellonError) return error;
  // An assertion that has expired is not recorded.
  if (
    isAuthentic ||
    /^(SAML assertion expired|No valid subject confirmation|The assertion has no)/.test(error.message)
  )
    return new SamlRefusal('assertion', error.message);
  if (isEncrypted) return unreadable();
  return new SamlRefusal(
    'signature',
    "The response has no valid signature by a certificate of the provider's metadata.",
  );
}
