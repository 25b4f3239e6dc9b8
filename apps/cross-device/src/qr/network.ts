import { MellonError, type Client } from '@mellon/contracts';
import { networkOf } from '@mellon/service';
import type { CrossDeviceSession } from '../session/state.js';

type Place = Pick<Client, 'address' | 'hiddenByProxy'>;

const networkAt = ({ address, hiddenByProxy }: Place): string | undefined =>
  address === undefined || hiddenByProxy ? undefined : networkOf(address);

export const isKnown = (place: Place): boolean => networkAt(place) !== undefined;

export function compareNetworks(desktop: Place, phone: Place): 'same' | 'different' | 'unknown' {
  if (!isKnown(desktop) || !isKnown(phone)) return 'unknown';
  return networkAt(desktop) === networkAt(phone) ? 'same' : 'different';
}

export function unknownNetwork(): MellonError {
  return new MellonError(
    'forbidden',
    'This application accepts an approval only from the network that asked for it, and a proxy hides that ' +
      "network. Mellon's operator must list every proxy in MELLON_TRUSTED_PROXIES, and have each send X-Forwarded-For.",
    { extra: { reason: 'unknown_network' } },
  );
}

export function checkNetwork({ sameNetworkOnly, request }: CrossDeviceSession, phone: Place): void {
  if (!sameNetworkOnly) return;
  const networks = compareNetworks(request, phone);
  if (networks === 'unknown') throw unknownNetwork();
  if (networks === 'different') {
    throw new MellonError(
      'forbidden',
      'This application accepts an approval only from the network that asked for it.',
    );
  }
}
