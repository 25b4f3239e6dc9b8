import { decryptXml } from '@node-saml/node-saml/lib/xml.js';
import { XMLSerializer } from '@xmldom/xmldom';
import { attributeOf, readXml, type Element } from '../../saml/xml.js';
import { SamlRefusal } from './refusal.js';
import { checkStructure, everyNamed } from './structure.js';

/** In the order of preference. 3DES and `rsa-1_5`, which the library would also read, are broken. */
export const encryptionMethods = [
  'http://www.w3.org/2009/xmlenc11#aes256-gcm',
  'http://www.w3.org/2009/xmlenc11#aes128-gcm',
  'http://www.w3.org/2001/04/xmlenc#aes256-cbc',
  'http://www.w3.org/2001/04/xmlenc#aes128-cbc',
  'http://www.w3.org/2001/04/xmlenc#rsa-oaep-mgf1p',
];

/** The one answer until a signature has held. To tell bad padding from bad XML would leak the plaintext of CBC. */
export const unreadable = (): SamlRefusal =>
  new SamlRefusal(
    'signature',
    "The encrypted assertion cannot be read, or has no valid signature. The provider must encrypt for the certificate in Mellon's metadata, and sign with SHA-256 and a certificate of its own metadata.",
  );

/** Anybody can encrypt for Mellon, so the plaintext passes the same guards before the library parses it. */
export async function decrypt(encrypted: Element, privateKey: string): Promise<Element> {
  for (const method of everyNamed(encrypted, 'EncryptionMethod')) {
    const algorithm = attributeOf(method, 'Algorithm') ?? '';
    if (!encryptionMethods.includes(algorithm))
      throw new SamlRefusal(
        'response',
        `The assertion is encrypted with ${algorithm}. Have the provider use AES, and rsa-oaep-mgf1p for the key.`,
      );
  }
  if (
    everyNamed(encrypted, 'EncryptedData').length !== 1 ||
    everyNamed(encrypted, 'EncryptedKey').length !== 1
  )
    throw new SamlRefusal(
      'response',
      'An encrypted assertion must have one EncryptedData and one EncryptedKey.',
    );
  try {
    const assertion = readXml(await decryptXml(new XMLSerializer().serializeToString(encrypted), privateKey));
    if (assertion.localName === 'Assertion' && checkStructure(assertion) === assertion) return assertion;
  } catch {
    // It is refused below.
  }
  throw unreadable();
}
