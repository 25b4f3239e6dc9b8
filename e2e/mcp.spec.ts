import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { freePort } from '@mellon/service';
import { launch, workspaceRoot } from '@mellon/testing';
import { Client, StreamableHTTPClientTransport, UnauthorizedError } from '@modelcontextprotocol/client';
import { decodeJwt } from 'jose';
import { useDocumentHost } from './support/document-host.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant, Visitor } from './support/oidc.js';

const mellon = useMellon(withoutKafka);
const documents = useDocumentHost();

const redirectUrl = 'http://localhost:8090/callback';
const clientMetadata = {
  client_name: 'Agent',
  redirect_uris: [redirectUrl],
  grant_types: ['authorization_code', 'refresh_token'],
  response_types: ['code'],
  token_endpoint_auth_method: 'none',
};

let acme, audience, example;
beforeAll(async () => {
  const port = await freePort();
  audience = `http://localhost:${port}/mcp`;
  acme = await oidcTenant(mellon);
  const appId = acme.app.id;
  await mellon.admin.call(routes.createResource, { appId, audience, name: 'Notes', scopes: ['notes'] });
  await mellon.admin.call(routes.updateApplication, {
    appId,
    dynamicRegistrationEnabled: true,
    clientMetadataDocumentsEnabled: true,
    dynamicClientResources: [audience],
  });
  example = launch('The example', process.execPath, [join(workspaceRoot, 'examples/mcp-server/server.js')], {
    env: { MELLON_ISSUER: acme.issuer, MELLON_AUDIENCE: audience, PORT: String(port) },
  });
  await example.until('its port', async () => example.output().includes('Listening'));
});
afterAll(() => example.stop());

/** All that the SDK asks of its host: somewhere to keep things, and a browser. */
function hostOfSdk(clientMetadataUrl) {
  const kept = {};
  return {
    kept,
    redirectUrl,
    clientMetadata,
    clientMetadataUrl,
    clientInformation: () => kept.client,
    saveClientInformation: (client) => void Object.assign(kept, { client }),
    tokens: () => kept.tokens,
    saveTokens: (tokens) => void Object.assign(kept, { tokens }),
    codeVerifier: () => kept.verifier,
    saveCodeVerifier: (verifier) => void Object.assign(kept, { verifier }),
    discoveryState: () => kept.discovery,
    saveDiscoveryState: (discovery) => void Object.assign(kept, { discovery }),
    redirectToAuthorization: (url) => void Object.assign(kept, { url }),
  };
}

it.each([
  ['registers itself', () => undefined, /^[\w.-]+$/],
  ['is known by its metadata document', () => documents.publish('agent', clientMetadata), /^https:/],
])(
  "the MCP SDK's client, knowing only the server's URL, %s and calls tools as its user",
  async (_, documentUrl, clientId) => {
    const ana = await acme.addPasskeyHolder();
    const authProvider = hostOfSdk(documentUrl());
    const newTransport = () => new StreamableHTTPClientTransport(new URL(audience), { authProvider });
    const newClient = () => new Client({ name: 'agent', version: '1.0.0' });

    const first = newTransport();
    await expect(newClient().connect(first)).rejects.toThrow(UnauthorizedError);
    const visitor = await (await new Visitor(mellon.url).open(authProvider.kept.url)).usePasskey(ana.passkey);
    expect(visitor.text).toMatch(
      /Agent.* Use Notes as you notes .*The access goes to: localhost That is a program on this device/,
    );
    await first.finishAuth((await visitor.submit('consent')).url.searchParams);

    const client = newClient();
    await client.connect(newTransport());
    await client.callTool({ name: 'add_note', arguments: { text: 'Speak, friend' } });
    const { tokens } = authProvider.kept;
    expect(decodeJwt(tokens.access_token)).toMatchObject({
      aud: [audience],
      sub: ana.userId,
      client_id: expect.stringMatching(clientId),
    });

    // The server refuses this token, so the SDK refreshes.
    authProvider.saveTokens({ ...tokens, access_token: 'lapsed' });
    expect((await client.callTool({ name: 'list_notes' })).content).toEqual([
      { type: 'text', text: 'Speak, friend' },
    ]);
    expect(authProvider.kept.tokens.refresh_token).not.toBe(tokens.refresh_token);
    await client.close();
  },
);
