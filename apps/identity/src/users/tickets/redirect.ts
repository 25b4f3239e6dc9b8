import { MellonError } from '@mellon/contracts';
import { allowedRedirect, type ActiveApplication } from '../../tenancy/applications/active-applications.js';

/** Where a ticket leads once it is spent. `field` is what the request calls it. */
export function redirectOfTicket(
  application: ActiveApplication,
  wanted: string | undefined,
  field = 'redirect_url',
): string | undefined {
  const url = allowedRedirect(application, wanted);
  if (wanted === undefined || url) return url;
  throw MellonError.invalid([
    { path: field, message: "must lie under one of the application's allowed origins" },
  ]);
}
