import { z } from 'zod';

/** `keytool` and the Play Console give colons, and `apksigner` gives none. */
const fingerprint = z
  .string()
  .max(200)
  .overwrite((typed) =>
    typed
      .replace(/^\s*SHA-?256:|[\s:]/gi, '')
      .toUpperCase()
      .replace(/..(?!$)/g, '$&:'),
  )
  .regex(
    /^([0-9A-F]{2}:){31}[0-9A-F]{2}$/,
    "must be the signing certificate's SHA-256, as 32 pairs of hexadecimal digits",
  );

const androidApp = z.strictObject({
  package: z
    .string()
    .max(255)
    .regex(/^[a-z]\w*(\.[a-z]\w*)+$/i, 'must be a package name such as com.acme.shop'),
  fingerprints: z.array(fingerprint).min(1).max(10),
});
export type AndroidApp = z.infer<typeof androidApp>;

export const nativeApps = z.object({
  androidApps: z.array(androidApp).max(20),
  iosApps: z
    .array(
      z
        .string()
        .max(255)
        .regex(
          /^[A-Z0-9]{10}\.[\w.-]+$/,
          'must be a team id and a bundle id, such as ABCDE12345.com.acme.shop',
        ),
    )
    .max(20),
});
export type NativeApps = z.infer<typeof nativeApps>;

/** Where a passkey may have been used. Android names the app's certificate, and iOS the domain that vouches for the app. */
export function ceremonyOrigins({
  rpId,
  allowedOrigins,
  androidApps,
  iosApps,
}: NativeApps & { rpId: string; allowedOrigins: string[] }): string[] {
  const hashes = androidApps.flatMap(({ fingerprints }) =>
    fingerprints.map((each) => Buffer.from(each.replaceAll(':', ''), 'hex').toString('base64url')),
  );
  return [
    ...allowedOrigins,
    ...hashes.map((hash) => `android:apk-key-hash:${hash}`),
    ...(iosApps.length > 0 ? [`https://${rpId}`] : []),
  ];
}
