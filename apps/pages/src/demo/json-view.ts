import { element } from '../dom.js';

/** Indented JSON with the names picked out. */
export function jsonView(value: unknown): (Node | string)[] {
  const parts = JSON.stringify(value, null, 2).split(/(?<=^ +)("[^"]*")(?=:)/m);
  return parts.map((part, index) => (index % 2 === 1 ? element('span', 'name', part) : part));
}
