import { encode } from 'uqr';
import type { CrossDevice, CrossDeviceResult } from '../cross-device.js';
import { ok, type Result } from '../errors.js';
import { anyOf } from '../pause.js';
import { backButton } from './controls.js';
import { drawing, h } from './dom.js';
import { operationOf, type Outcome } from './element.js';
import { abandoned, type Stage, type Work } from './stage.js';

const collectionMs = 10_000;

function qrCode(text: string, label: string): SVGElement {
  const { size, data } = encode(text, { ecc: 'M', border: 4 });
  const modules = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
  return drawing(size, modules.join(''), { class: 'qr', part: 'qr', role: 'img', 'aria-label': label });
}

/** A code that nobody is waiting for must not stay good. If the phone has approved it already, its session is collected. */
async function withdraw(crossDevice: CrossDevice, sessionId: string): Promise<Result<CrossDeviceResult>> {
  const withdrawn = await crossDevice.cancel(sessionId);
  return !withdrawn.ok && withdrawn.error.code === 'INVALID_STATE'
    ? crossDevice.waitForCompletion(sessionId, AbortSignal.timeout(collectionMs))
    : abandoned();
}

/** Shows a code and waits for the phone, unless the page puts a code of its own in the slot. */
export function qrScreen(stage: Stage, pageProvidesCode: boolean): Node[] {
  const { dialog } = stage;
  const status = h('p', { role: 'status' }, dialog.say('qrLoading'));
  const placeholder = h('div', { class: 'qr' });
  const own = h('div', { class: 'stack centred' }, placeholder, status);
  const slot = h('slot', { name: 'cross-device' });
  const givenUp = new AbortController();
  const signal = anyOf(stage.signal, givenUp.signal);

  const offerAnother = (): void => {
    const again = h(
      'button',
      { type: 'button', class: 'primary', part: 'primary', onclick: () => dialog.show('qr') },
      dialog.say('qrAgain'),
    );
    own.replaceChildren(again);
    again.focus();
  };
  const slow = setTimeout(
    () => {
      givenUp.abort();
      stage.complain('qrFailed');
      offerAnother();
    },
    Number(dialog.attribute('qr-load-timeout-ms')) || 12_000,
  );
  signal.addEventListener('abort', () => clearTimeout(slow));

  const yieldToPage = (): void => {
    if (!own.isConnected || slot.assignedElements({ flatten: true }).length === 0) return;
    givenUp.abort();
    own.remove();
    stage.standBack();
  };
  slot.addEventListener('slotchange', yieldToPage);

  const run = async (): Promise<void> => {
    const operation = operationOf(dialog.tab);
    const options = {
      ...dialog.sessionOptions(),
      externalUserId: dialog.attribute('external-user-id'),
    };
    // The ceremony begins with the scan: until then the page may still replace the code.
    const onProgress = (progress: string): void => {
      if (progress === 'pending' || signal.aborted) return;
      status.textContent = dialog.say('qrScanned');
      stage.begin(operation);
    };
    const showAndWait: Work<Outcome> = async ({ crossDevice }) => {
      const started = await (dialog.tab === 'register'
        ? crossDevice.startRegistration(options)
        : crossDevice.start(options));
      clearTimeout(slow);
      if (!started.ok) return signal.aborted ? abandoned() : started;
      const { session_id, qr_url, match_number, external_user_id } = started.value;
      placeholder.replaceWith(qrCode(qr_url, dialog.say('qrCode')));
      status.textContent = dialog.say('qrScan');
      if (match_number && !signal.aborted)
        own.append(h('p', {}, dialog.say('qrNumber'), h('strong', { class: 'number' }, match_number)));

      let done = await crossDevice.waitForCompletion(session_id, signal, undefined, { onProgress });
      if (!done.ok && signal.aborted) done = await withdraw(crossDevice, session_id);
      return done.ok
        ? ok({ ...done.value, user: { userId: done.value.userId, externalUserId: external_user_id } })
        : done;
    };
    await stage.signIn(operation, showAndWait, { isWait: true });
    clearTimeout(slow);
    if (!signal.aborted) offerAnother();
  };

  // The slot has its content only once it is in the dialog.
  queueMicrotask(() => {
    yieldToPage();
    if (!pageProvidesCode && !signal.aborted) void run();
  });
  return [own, slot, backButton(stage)];
}
