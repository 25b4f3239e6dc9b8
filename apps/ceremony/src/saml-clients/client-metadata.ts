import { nameIdFormatUris, type Output } from '@mellon/contracts';
import { endpointsOf, readEntity } from '../saml/metadata.js';
import { attributeOf, flagOf, XmlError, type Element } from '../saml/xml.js';

type Settings = Awaited<Output<'readSamlClientMetadata'>>['data'];

/** Metadata 2.2.3: the default is the first that says so, or else the first that does not deny it. */
function rankOf(endpoint: Element): number {
  if (flagOf(endpoint, 'isDefault')) return 0;
  return attributeOf(endpoint, 'isDefault') === undefined ? 1 : 2;
}

export function clientSettingsIn(xml: string): Settings {
  const { entityId, descriptor, signingCertificates, nameIdFormats } = readEntity(xml, 'SPSSODescriptor');
  const acsEndpoints = endpointsOf(descriptor, 'AssertionConsumerService')
    .filter(({ binding }) => binding === 'post')
    .toSorted((a, b) => rankOf(a.element) - rankOf(b.element))
    .map(({ url, element }) => {
      const index = attributeOf(element, 'index');
      return index === undefined ? { url } : { url, index: Number(index) };
    });
  if (acsEndpoints.length === 0)
    throw new XmlError('The metadata has no AssertionConsumerService with the HTTP-POST binding.');

  const requireSignedRequests = flagOf(descriptor, 'AuthnRequestsSigned');
  if (requireSignedRequests && signingCertificates.length === 0)
    throw new XmlError(
      'The metadata says that requests are signed, and has no RSA certificate of 2048 bits or more.',
    );
  // Many list every format that they can take, and an account must be found again at the next sign-in.
  const nameIdFormat = (['persistent', 'emailAddress', 'unspecified', 'transient'] as const).find((format) =>
    nameIdFormats.includes(nameIdFormatUris[format]),
  );
  const certificates = signingCertificates.map(({ pem }) => pem);
  return { entityId, acsEndpoints, certificates, requireSignedRequests, nameIdFormat };
}
