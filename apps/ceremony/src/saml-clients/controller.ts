import {
  MellonError,
  routes,
  samlIdpCalls,
  samlIdpPath,
  type AuthnRequest,
  type CallContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Handles, parseInput, Peers } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { XmlError, type Element } from '../saml/xml.js';
import { authnRequestOf, RefusedRequest } from './authn-request.js';
import { receive } from './bindings.js';
import { clientSettingsIn } from './client-metadata.js';

/** Reads the XML of service providers, so that `identity` gets only plain data. */
@Controller()
export class SamlClientsController {
  constructor(private readonly peers: Peers) {}

  @Handles(routes.readSamlClientMetadata)
  readMetadata({ metadataXml }: Input<'readSamlClientMetadata'>): Output<'readSamlClientMetadata'> {
    try {
      const data = clientSettingsIn(metadataXml);
      return Promise.resolve(parseInput(routes.readSamlClientMetadata.output, { data }));
    } catch (error) {
      throw error instanceof XmlError
        ? MellonError.invalid([{ path: 'metadataXml', message: error.message }])
        : error;
    }
  }

  @Handles(samlIdpCalls.receiveAuthnRequest)
  async receive(input: Input<'receiveAuthnRequest'>, context: CallContext): Output<'receiveAuthnRequest'> {
    const { organization } = input;
    try {
      const request = await this.#read(input, context);
      return await this.peers.call(samlIdpCalls.acceptAuthnRequest, { organization, request }, context);
    } catch (error) {
      if (!(error instanceof RefusedRequest || error instanceof XmlError)) throw error;
      const problem = error instanceof RefusedRequest ? error.problem : 'malformed';
      return { location: samlIdpPath(organization, `refused/${problem}`) };
    }
  }

  async #read(
    { organization, binding, parameters }: Input<'receiveAuthnRequest'>,
    context: CallContext,
  ): Promise<AuthnRequest> {
    const { root, relayState, signedBy } = receive(binding, parameters);
    const claimed = authnRequestOf(root, { relayState, isSigned: false });
    if (!signedBy) return claimed;
    const named = { organization, entityId: claimed.issuer };
    const { certificates } = await this.peers.call(samlIdpCalls.findSamlCertificates, named, context);
    // With nothing to check it by, a signature counts as none.
    if (certificates.length === 0) return claimed;

    const signed = certificates.reduce<Element | undefined>(
      (found, pem) => found ?? signedBy(pem),
      undefined,
    );
    const request = signed && authnRequestOf(signed, { relayState, isSigned: true });
    if (request?.issuer !== claimed.issuer) throw new RefusedRequest('bad_signature');
    return request;
  }
}
