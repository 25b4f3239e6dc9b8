import { renderSVG } from 'uqr';
import type { Page } from '../hosting/answer.js';

export function setUpForm({ secret, uri }: { secret: string; uri: string }, action: string): Page {
  const qrImage = `data:image/svg+xml,${encodeURIComponent(renderSVG(uri, { ecc: 'M', border: 4 }))}`;
  return { page: 'two-factor-setup', data: { secret, uri, qrImage, action } };
}
