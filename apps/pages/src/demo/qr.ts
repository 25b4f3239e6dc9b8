import type { CrossDeviceResult, CrossDeviceStart, Mellon, Result } from '@mellon/js';
import { renderSVG } from 'uqr';
import { byId } from '../dom.js';

function showPanel(visible: boolean): void {
  byId('qr', HTMLElement).hidden = !visible;
  byId('signed-out', HTMLElement).hidden = visible;
}

function showCode({ qr_url, match_number = '' }: CrossDeviceStart): void {
  byId('qr-image', HTMLImageElement).src =
    `data:image/svg+xml,${encodeURIComponent(renderSVG(qr_url, { ecc: 'M', border: 4 }))}`;
  byId('qr-link', HTMLAnchorElement).href = qr_url;
  byId('qr-digits', HTMLElement).textContent = match_number;
  byId('qr-number', HTMLElement).hidden = match_number === '';
  byId('qr-tunnel', HTMLElement).hidden = location.protocol === 'https:';
  showPanel(true);
}

export async function signInWithPhone({ crossDevice }: Mellon): Promise<Result<CrossDeviceResult>> {
  const started = await crossDevice.start({ approvalContext: 'Sign in to the demo' });
  if (!started.ok) return started;
  const { session_id } = started.value;
  showCode(started.value);

  const waiting = new AbortController();
  byId('qr-cancel', HTMLButtonElement).onclick = () => {
    waiting.abort();
    void crossDevice.cancel(session_id);
  };
  const state = byId('qr-state', HTMLElement);
  const result = await crossDevice.waitForCompletion(session_id, waiting.signal, undefined, {
    onProgress: (progress) => {
      state.textContent =
        progress === 'pending'
          ? 'Scan this with a phone that has your passkey.'
          : 'Scanned. Approve it on the phone.';
    },
  });
  showPanel(false);
  return result;
}
