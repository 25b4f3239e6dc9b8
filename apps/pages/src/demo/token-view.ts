import { byId } from '../dom.js';
import { jsonView } from './json-view.js';

export function decodePart(part = ''): Record<string, unknown> {
  const binary = atob(part.replace(/-/g, '+').replace(/_/g, '/'));
  const text = new TextDecoder().decode(Uint8Array.from(binary, (byte) => byte.charCodeAt(0)));
  return JSON.parse(text) as Record<string, unknown>;
}

export function showToken(token: string | undefined): void {
  for (const id of ['signed-in', 'token']) byId(id, HTMLElement).hidden = !token;
  for (const id of ['signed-out', 'no-token']) byId(id, HTMLElement).hidden = Boolean(token);
  if (!token) return;

  const [header, claims] = token.split('.', 2).map((part) => decodePart(part));
  byId('who', HTMLElement).textContent = String(claims?.external_user_id);
  byId('token-header', HTMLElement).replaceChildren(...jsonView(header));
  byId('token-claims', HTMLElement).replaceChildren(...jsonView(claims));
}
