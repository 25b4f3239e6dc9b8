import { liesUnder, type OutputOf, type routes } from '@mellon/contracts';
import type { ApplicationRow } from './tables.js';

// The files by which a domain lends its passkeys to apps and to other sites, for the applications that have it as RP ID.

const relation = ['delegate_permission/common.handle_all_urls', 'delegate_permission/common.get_login_creds'];

export const assetLinksOf = (applications: ApplicationRow[]): OutputOf<typeof routes.getAssetLinks> =>
  applications
    .flatMap(({ androidApps }) => androidApps)
    .map((app) => ({
      relation,
      target: {
        namespace: 'android_app',
        package_name: app.package,
        sha256_cert_fingerprints: app.fingerprints,
      },
    }));

export const appleAssociationOf = (
  applications: ApplicationRow[],
): OutputOf<typeof routes.getAppleAssociation> => ({
  webcredentials: { apps: applications.flatMap(({ iosApps }) => iosApps) },
});

export function relatedOriginsOf(
  applications: ApplicationRow[],
  publicUrl: string,
): OutputOf<typeof routes.getRelatedOrigins> {
  const origins = applications.flatMap(({ rpId, allowedOrigins }) =>
    [...allowedOrigins, publicUrl].filter(
      (origin) => origin.startsWith('http') && !liesUnder(new URL(origin).hostname, rpId),
    ),
  );
  return { origins: [...new Set(origins)] };
}
