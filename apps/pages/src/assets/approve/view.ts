import { byId } from '../../dom.js';
import { say, showTitle } from '../device-page.js';
import type { Request } from './flows.js';
import type { Session } from './session.js';

function setText(id: string, text: string): HTMLElement {
  return Object.assign(byId(id, HTMLElement), { textContent: text });
}

export function showRequest({ purpose }: Session, { text, requester, code }: Request): void {
  showTitle(purpose === 'sign_in' ? 'approve.sign_in' : 'approve.create');

  byId('context', HTMLElement).hidden = !text;
  setText('context-text', text ?? '');

  byId('requester', HTMLElement).hidden = !requester;
  if (requester) {
    const { browser = say('approve.unknown_browser'), system, same_network, network_known } = requester;
    setText('device', system ? say('approve.device', { browser, system }) : browser);
    const elsewhere = network_known ? 'approve.other_network' : 'approve.unknown_network';
    const network = setText('network', say(same_network ? 'approve.same_network' : elsewhere));
    network.classList.toggle('warning', network_known && !same_network);
  }

  byId('code-field', HTMLElement).hidden = !code;
  if (code) {
    setText('code-label', say(code.label));
    Object.assign(byId('code', HTMLInputElement), {
      required: true,
      maxLength: code.digits,
      pattern: `\\d{${code.digits}}`,
    });
  }
  byId('request', HTMLElement).hidden = false;
}
