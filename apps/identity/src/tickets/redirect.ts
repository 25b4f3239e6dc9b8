import { MellonError } from '@mellon/contracts';
import { redirectFor, type Entrance } from '../sign-in/rules.js';

/** Where a ticket leads once it is spent. `field` is what the request calls it. */
export function redirectOfTicket(
  entrance: Entrance,
  wanted: string | undefined,
  field = 'redirect_url',
): string | undefined {
  const url = redirectFor(entrance, { success_url: wanted });
  if (wanted === undefined || url) return url;
  throw MellonError.invalid([
    { path: field, message: "must lie under one of the application's allowed origins" },
  ]);
}
