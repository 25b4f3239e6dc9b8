import { hostsOf, isLocalhost, liesUnder, routes, widestRpId, type OutputOf } from '@mellon/contracts';
import type { AdminClient } from '../admin-client.js';
import { attempt, type Finding } from './finding.js';

export type Application = OutputOf<typeof routes.getApplication>['data'];

interface AssociationFile {
  name: string;
  route: (typeof routes)['getAssetLinks' | 'getAppleAssociation' | 'getRelatedOrigins'];
  isNeeded(application: Application): boolean;
  /** What a file vouches for. A site may serve more than Mellon needs, in any order. */
  entries(content: unknown): string[];
}

const at = (value: unknown, ...path: string[]): unknown =>
  path.reduce((inner, name) => Reflect.get(Object(inner) as object, name) as unknown, value);
const listAt = (value: unknown, ...path: string[]): unknown[] =>
  [at(value, ...path)].filter(Array.isArray).flat() as unknown[];

const outsideOf = ({ rpId, allowedOrigins }: Application): string[] =>
  hostsOf(allowedOrigins).filter((host) => !liesUnder(host, rpId));

// Browsers need look no further than this many names, such as `acme` in acme.de and acme.fr.
const mostLabels = 5;

export const associationFiles: AssociationFile[] = [
  {
    name: 'assetlinks.json',
    route: routes.getAssetLinks,
    isNeeded: ({ androidApps }) => androidApps.length > 0,
    entries: (content) =>
      listAt(content)
        .filter((link) => listAt(link, 'relation').includes('delegate_permission/common.get_login_creds'))
        .flatMap((link) =>
          listAt(link, 'target', 'sha256_cert_fingerprints').map(
            (each) => `${String(at(link, 'target', 'package_name'))} ${String(each)}`,
          ),
        ),
  },
  {
    name: 'apple-app-site-association',
    route: routes.getAppleAssociation,
    isNeeded: ({ iosApps }) => iosApps.length > 0,
    entries: (content) => listAt(content, 'webcredentials', 'apps').map(String),
  },
  {
    name: 'webauthn',
    route: routes.getRelatedOrigins,
    isNeeded: (application) => outsideOf(application).length > 0,
    entries: (content) => listAt(content, 'origins').map(String),
  },
];

/** As strictly as the platforms read it. */
async function served(url: string): Promise<unknown> {
  const response = await fetch(url, { redirect: 'manual', signal: AbortSignal.timeout(10_000) });
  if (response.status !== 200)
    throw new Error(`${url} answers ${response.status}, and must answer 200 without a redirect.`);
  if (!response.headers.get('content-type')?.startsWith('application/json'))
    throw new Error(`${url} must have Content-Type: application/json.`);
  return response.json().catch(() => Promise.reject(new Error(`${url} is not JSON.`)));
}

async function compare(
  client: AdminClient,
  { id }: Application,
  file: AssociationFile,
  site: string,
): Promise<string> {
  const url = `${site}/.well-known/${file.name}`;
  const present = file.entries(await served(url));
  const missing = file
    .entries(await client.call(file.route, { app_id: id }))
    .filter((entry) => !present.includes(entry));
  if (missing.length > 0)
    throw new Error(`${url} lacks ${missing.join(', ')}. \`mellon app associations\` writes the file.`);
  if (
    file.name === 'webauthn' &&
    new Set(hostsOf(present).map((host) => widestRpId(host).split('.')[0])).size > mostLabels
  )
    throw new Error(
      `${url} has more than ${mostLabels} different names, and browsers ignore the later ones.`,
    );
  return `${url} is as it must be.`;
}

export function checkAssociations(
  client: AdminClient,
  application: Application,
  site: string | undefined,
): Promise<Finding[]> {
  const { slug, rpId } = application;
  return Promise.all(
    associationFiles
      .filter((file) => file.isNeeded(application))
      .map(async (file): Promise<Finding> => {
        const check = `application ${slug}`;
        if (site || !isLocalhost(rpId))
          return attempt(check, () =>
            compare(client, application, file, site?.replace(/\/+$/, '') ?? `https://${rpId}`),
          );
        const users = file.name === 'webauthn' ? outsideOf(application).join(', ') : 'A native app';
        return {
          check,
          status: 'failed',
          detail: `${users} cannot use passkeys for ${rpId}, which is no domain that serves ${file.name}.`,
        };
      }),
  );
}
