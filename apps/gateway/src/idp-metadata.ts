import { ceremonyCalls, MellonError, type CallContext } from '@mellon/contracts';
import type { Peers } from '@mellon/service';

type Fields = Record<string, unknown>;

/** Has `ceremony` read a SAML provider's metadata, and puts what it says in its place. `identity` never sees the XML. */
export async function withMetadataRead(
  { metadataXml, ...input }: Fields,
  peers: Peers,
  context: CallContext,
): Promise<Fields> {
  const metadataUrl = input.metadataUrl ?? undefined;
  if (metadataXml === undefined && metadataUrl === undefined) return input;
  if (metadataXml !== undefined && metadataUrl !== undefined)
    throw MellonError.invalid([
      { path: 'metadataXml', message: 'cannot be given together with metadataUrl' },
    ]);
  // `ceremony` checks the types.
  const source = { metadataXml, metadataUrl } as Record<'metadataXml' | 'metadataUrl', string | undefined>;
  const read = await peers.call(ceremonyCalls.readIdpMetadata, source, context);
  const overruled = Object.keys(read).find((field) => field in input);
  if (overruled)
    throw MellonError.invalid([{ path: overruled, message: 'cannot be given together with metadata' }]);
  return { ...input, ...read, metadataUrl: metadataUrl ?? null };
}
