import type { CrossDeviceStart } from '@mellon/js';
import { renderSVG } from 'uqr';
import { byId } from '../../dom.js';
import { clientOf, explain, goOn, onPress, post, word } from './page.js';

export function offerQr(button: HTMLElement): void {
  const ways = byId('ways', HTMLElement);
  const panel = byId('qr', HTMLElement);
  const state = byId('qr-state', HTMLElement);
  const number = byId('qr-number', HTMLElement);
  const back = byId('qr-back', HTMLElement);
  const lead = state.textContent;

  const signIn = async (): Promise<void> => {
    const { key, interaction } = ways.dataset;
    const {
      session_id,
      qr_url,
      polling_token,
      match_number = '',
    } = await post<CrossDeviceStart>('/v1/login/qr', { interaction }, key);
    byId('qr-image', HTMLImageElement).src =
      `data:image/svg+xml,${encodeURIComponent(renderSVG(qr_url, { ecc: 'M', border: 4 }))}`;
    number.textContent = match_number;
    number.hidden = match_number === '';
    ways.hidden = true;
    panel.hidden = false;
    back.focus();

    const { crossDevice } = clientOf(ways);
    const waiting = new AbortController();
    back.onclick = () => {
      waiting.abort();
      void crossDevice.cancel(session_id, polling_token);
    };
    const result = await crossDevice.waitForCompletion(session_id, waiting.signal, polling_token, {
      onProgress: (progress) => (state.textContent = progress === 'pending' ? lead : word('scanned')),
    });
    // A login that the client refuses has its result too, and the next page explains it.
    if (!result.ok && result.error.details.serverCode !== 'access_denied') throw result.error;
    goOn();
  };

  onPress(button, () =>
    signIn().catch((error: unknown) => {
      ways.hidden = false;
      panel.hidden = true;
      button.focus();
      explain(error);
    }),
  );
}
