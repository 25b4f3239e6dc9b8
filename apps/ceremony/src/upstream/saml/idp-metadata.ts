import {
  identityProvider,
  upstreamUrl,
  type IdentityProvider,
  type MetadataReading,
} from '@mellon/contracts';
import { OutgoingRequests } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { endpointsOf, readEntity } from '../../saml/metadata.js';
import { XmlError, xmlLimits } from '../../saml/xml.js';
import { deadlineSeconds } from '../transport.js';

function providerIn(xml: string): IdentityProvider {
  const { entityId, descriptor, signingCertificates } = readEntity(xml, 'IDPSSODescriptor');
  const endpoint = endpointsOf(descriptor, 'SingleSignOnService').find(
    ({ binding }) => binding === 'redirect',
  );
  if (!upstreamUrl.safeParse(endpoint?.url).success)
    throw new XmlError(
      'The metadata needs a SingleSignOnService for the HTTP-Redirect binding, at an https URL.',
    );
  if (signingCertificates.length === 0)
    throw new XmlError('The metadata has no signing certificate with an RSA key of 2048 bits or more.');
  const { data } = identityProvider.safeParse({
    idpEntityId: entityId,
    idpSsoUrl: endpoint?.url,
    // Sorted, so that another order in the document is no change.
    idpCertificates: signingCertificates.map(({ pem }) => pem).sort(),
  });
  if (!data) throw new XmlError("The metadata's entityID or one of its certificates is too long.");
  return data;
}

/** Reads a SAML provider's metadata, pasted or published. A problem is a sentence for an administrator. */
@Injectable()
export class IdpMetadata {
  constructor(private readonly outgoing: OutgoingRequests) {}

  async read({
    metadataXml = '',
    metadataUrl,
  }: {
    metadataXml?: string;
    metadataUrl?: string;
  }): Promise<MetadataReading> {
    try {
      return { provider: providerIn((metadataUrl ? await this.#fetch(metadataUrl) : metadataXml).trim()) };
    } catch (error) {
      if (error instanceof XmlError) return { problem: error.message };
      throw error;
    }
  }

  async #fetch(url: string): Promise<string> {
    if (!upstreamUrl.safeParse(url).success) throw new XmlError('The metadata must be at an https URL.');
    const { host } = new URL(url);
    const signal = AbortSignal.timeout(deadlineSeconds * 1000);
    const headers = { accept: 'application/samlmetadata+xml, application/xml, */*' };
    const { status, body } = await this.outgoing
      .send(url, { method: 'GET', headers, signal, mostBytes: xmlLimits.bytes })
      .catch((error: unknown) => {
        const { message, code = '' } = error as NodeJS.ErrnoException;
        const cause = signal.aborted ? `No answer came within ${deadlineSeconds} seconds.` : message || code;
        throw new XmlError(`The request to ${host} failed. ${cause.slice(0, 300).replace(/\p{C}+/gu, ' ')}`);
      });
    if (status !== 200) throw new XmlError(`${host} answered with HTTP ${status}.`);
    return body;
  }
}
