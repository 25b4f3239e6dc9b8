import { join } from 'node:path';
import { run } from '../launch.js';

/** For 127.0.0.1. It is its own authority. */
export async function selfSignedCertificate(
  folder: string,
): Promise<{ keyFile: string; certificateFile: string }> {
  const keyFile = join(folder, 'key.pem');
  const certificateFile = join(folder, 'certificate.pem');
  const request =
    'req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=localhost -addext subjectAltName=IP:127.0.0.1';
  await run('openssl', [...request.split(' '), '-keyout', keyFile, '-out', certificateFile]);
  return { keyFile, certificateFile };
}
