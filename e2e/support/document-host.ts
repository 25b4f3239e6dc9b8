import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { createServer } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getCACertificates, setDefaultCACertificates } from 'node:tls';
import { afterAll, beforeAll } from '@jest/globals';
import { selfSignedCertificate } from '@mellon/testing';

/** An https server on loopback that this process trusts, for clients' metadata documents. */
export function useDocumentHost() {
  const answers = new Map();
  const asked = [];
  const trusted = getCACertificates();
  let server;

  beforeAll(async () => {
    const folder = await mkdtemp(join(tmpdir(), 'mellon-documents-'));
    const { keyFile, certificateFile } = await selfSignedCertificate(folder);
    const [key, cert] = [await readFile(keyFile, 'utf8'), await readFile(certificateFile, 'utf8')];
    await rm(folder, { recursive: true });
    setDefaultCACertificates([cert]);
    server = createServer({ key, cert }, ({ url }, response) => {
      asked.push(url);
      const { status = 200, headers, body } = answers.get(url) ?? { status: 404 };
      response.writeHead(status, headers).end(body);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
  });
  afterAll(() => {
    setDefaultCACertificates(trusted);
    server.close().closeAllConnections();
  });

  return {
    asked,
    /** Resolves to the document's URL, which is the client's id. */
    publish(name, metadata, answer = {}) {
      const client_id = `https://127.0.0.1:${server.address().port}/${name}.json`;
      answers.set(`/${name}.json`, { body: JSON.stringify({ client_id, ...metadata }), ...answer });
      return client_id;
    },
  };
}
