import { nameIdFormatUris, samlIdpPath } from '@mellon/contracts';
import xmlbuilder from 'xmlbuilder';

export const protocolNamespace = 'urn:oasis:names:tc:SAML:2.0:protocol';
export const postBinding = 'urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST';
const redirectBinding = 'urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect';

export interface IdentityProvider {
  entityId: string;
  metadataUrl: string;
  ssoUrl: string;
}

export function identityProviderOf(publicUrl: string, slug: string): IdentityProvider {
  const metadataUrl = publicUrl + samlIdpPath(slug, 'metadata');
  return { entityId: metadataUrl, metadataUrl, ssoUrl: publicUrl + samlIdpPath(slug, 'sso') };
}

export function metadataOf({ entityId, ssoUrl }: IdentityProvider, certificates: string[]): string {
  const descriptor = {
    '@protocolSupportEnumeration': protocolNamespace,
    // Each client has its own setting.
    '@WantAuthnRequestsSigned': 'false',
    'md:KeyDescriptor': certificates.map((pem) => ({
      '@use': 'signing',
      'ds:KeyInfo': {
        '@xmlns:ds': 'http://www.w3.org/2000/09/xmldsig#',
        'ds:X509Data': { 'ds:X509Certificate': pem.replace(/-----[A-Z ]+-----|\s/g, '') },
      },
    })),
    'md:NameIDFormat': Object.values(nameIdFormatUris),
    'md:SingleSignOnService': [redirectBinding, postBinding].map((binding) => ({
      '@Binding': binding,
      '@Location': ssoUrl,
    })),
  };
  const entity = {
    '@xmlns:md': 'urn:oasis:names:tc:SAML:2.0:metadata',
    '@entityID': entityId,
    'md:IDPSSODescriptor': descriptor,
  };
  return xmlbuilder.create({ 'md:EntityDescriptor': entity }, { encoding: 'UTF-8' }).end({ pretty: true });
}
