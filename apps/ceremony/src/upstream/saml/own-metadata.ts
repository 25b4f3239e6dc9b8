import { X509Certificate } from 'node:crypto';
import type { Output } from '@mellon/contracts';
import xmlbuilder from 'xmlbuilder';
import { bindings } from '../../saml/metadata.js';
import { namespaces } from '../../saml/xml.js';
import { encryptionMethods } from './decryption.js';

export function ownMetadata({
  entityId,
  acsUrl,
  certificate,
  signRequests,
}: Awaited<Output<'describeServiceProvider'>>): string {
  const key = {
    'ds:KeyInfo': {
      'ds:X509Data': { 'ds:X509Certificate': new X509Certificate(certificate).raw.toString('base64') },
    },
  };
  const document = {
    'md:EntityDescriptor': {
      '@xmlns:md': namespaces.metadata,
      '@xmlns:ds': namespaces.signature,
      '@entityID': entityId,
      'md:SPSSODescriptor': {
        '@protocolSupportEnumeration': namespaces.protocol,
        '@AuthnRequestsSigned': signRequests,
        '@WantAssertionsSigned': true,
        'md:KeyDescriptor': [
          { '@use': 'signing', ...key },
          {
            '@use': 'encryption',
            ...key,
            'md:EncryptionMethod': encryptionMethods.map((each) => ({ '@Algorithm': each })),
          },
        ],
        'md:AssertionConsumerService': {
          '@Binding': bindings.post,
          '@Location': acsUrl,
          '@index': 0,
          '@isDefault': true,
        },
      },
    },
  };
  return xmlbuilder.create(document, { encoding: 'UTF-8' }).end({ pretty: true });
}
