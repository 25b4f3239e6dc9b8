import { encode } from 'uqr';
import { err, MellonError } from '../errors.js';
import { anyOf } from '../pause.js';
import { drawing, h } from './dom.js';
import { operationOf } from './element.js';
import { backButton, type Stage } from './screen.js';

function qrCode(text: string, label: string): SVGElement {
  const { size, data } = encode(text, { ecc: 'M', border: 4 });
  const modules = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
  return drawing(size, modules.join(''), { class: 'qr', part: 'qr', role: 'img', 'aria-label': label });
}

/** Shows a code and waits for the phone, unless the page puts a code of its own in the slot. */
export function qrScreen(stage: Stage, pageProvidesCode: boolean): Node[] {
  const status = h('p', { role: 'status' }, stage.say('qrLoading'));
  const placeholder = h('div', { class: 'qr' });
  const own = h('div', { class: 'stack centred' }, placeholder, status);
  const slot = h('slot', { name: 'cross-device' });
  const givenUp = new AbortController();
  const signal = anyOf(stage.signal, givenUp.signal);

  const offerAnother = (): void => {
    const again = h(
      'button',
      { type: 'button', class: 'primary', part: 'primary', onclick: () => stage.show('qr') },
      stage.say('qrAgain'),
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
    Number(stage.attribute('qr-load-timeout-ms')) || 12_000,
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
    const operation = operationOf(stage.tab);
    const options = {
      successUrl: stage.attribute('success-url'),
      externalUserId: stage.attribute('external-user-id'),
    };
    const started = await stage.step(operation, async ({ crossDevice }) => {
      const result = await (stage.tab === 'register'
        ? crossDevice.startRegistration(options)
        : crossDevice.start(options));
      // A code that nobody is waiting for must not stay good.
      const withdraw = (): void => void (result.ok && crossDevice.cancel(result.value.session_id));
      if (signal.aborted) {
        withdraw();
        return err(new MellonError('ABORT_ERROR', 'The code is no longer wanted.'));
      }
      signal.onabort = withdraw;
      return result;
    });
    clearTimeout(slow);
    if (started && !signal.aborted) {
      const { session_id, qr_url, match_number, external_user_id } = started.value;
      placeholder.replaceWith(qrCode(qr_url, stage.say('qrCode')));
      status.textContent = stage.say('qrScan');
      if (match_number)
        own.append(h('p', {}, stage.say('qrNumber'), h('strong', { class: 'number' }, match_number)));
      // The ceremony begins with the scan: until then the page may still replace the code.
      const onProgress = (progress: string): void => {
        if (progress === 'pending' || signal.aborted) return;
        status.textContent = stage.say('qrScanned');
        stage.begin(operation);
      };
      const done = await stage.step(operation, ({ crossDevice }) =>
        crossDevice.waitForCompletion(session_id, signal, undefined, { onProgress }),
      );
      if (done) {
        signal.onabort = null;
        const user = { userId: done.value.userId, externalUserId: external_user_id };
        stage.succeed(operation, { ...done.value, user });
      }
    }
    if (!signal.aborted) offerAnother();
  };

  // The slot has its content only once it is in the dialog.
  queueMicrotask(() => {
    yieldToPage();
    if (!pageProvidesCode && !signal.aborted) void run();
  });
  return [own, slot, backButton(stage)];
}
