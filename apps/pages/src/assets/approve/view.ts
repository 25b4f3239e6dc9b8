import { byId } from '../../dom.js';
import type { Request } from './flows.js';
import type { Session } from './session.js';

function setText(id: string, text: string): HTMLElement {
  return Object.assign(byId(id, HTMLElement), { textContent: text });
}

export function showRequest(
  { purpose, application_name }: Session,
  { text, requester, code }: Request,
): void {
  const title =
    purpose === 'sign_in' ? `Sign in to ${application_name}?` : `Create a passkey for ${application_name}?`;
  document.title = title;
  setText('title', title);

  byId('context', HTMLElement).hidden = !text;
  setText('context-text', text ?? '');

  byId('requester', HTMLElement).hidden = !requester;
  if (requester) {
    const { browser = 'An unknown browser', system, same_network, network_known } = requester;
    setText('device', system ? `${browser} on ${system}` : browser);
    const elsewhere = network_known ? 'Not the one this phone is on' : 'Not known';
    const network = setText('network', same_network ? 'The same as this phone' : elsewhere);
    network.classList.toggle('warning', network_known && !same_network);
  }

  byId('code-field', HTMLElement).hidden = !code;
  if (code) {
    setText('code-label', code.label);
    Object.assign(byId('code', HTMLInputElement), {
      required: true,
      maxLength: code.digits,
      pattern: `\\d{${code.digits}}`,
    });
  }
  byId('request', HTMLElement).hidden = false;
}

export function showProblem(text: string): void {
  setText('problem', text);
}

export function setBusy(busy: boolean): void {
  for (const button of document.querySelectorAll('button')) button.disabled = busy;
}
