import { MellonAuth } from './button.js';
import type { EventDetails } from './element.js';
import { MellonAuthModal } from './modal.js';

export { MellonAuth, MellonAuthModal };
export type { CloseReason, EventDetails, FallbackType, State, Tab } from './element.js';
export type { Messages } from './phrases.js';

type MellonEventMap = { [Name in keyof EventDetails as `mellon:${Name}`]: CustomEvent<EventDetails[Name]> };

declare global {
  interface HTMLElementTagNameMap {
    'mellon-auth': MellonAuth;
    'mellon-auth-modal': MellonAuthModal;
    'trymellon-auth': MellonAuth;
    'trymellon-auth-modal': MellonAuthModal;
  }
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Only an interface can be merged.
  interface HTMLElementEventMap extends MellonEventMap {}
}

// A class can have one name only, so each of TryMellon's names gets a subclass.
const elements = {
  'mellon-auth-modal': MellonAuthModal,
  'mellon-auth': MellonAuth,
  'trymellon-auth-modal': class extends MellonAuthModal {},
  'trymellon-auth': class extends MellonAuth {},
};

if (typeof customElements !== 'undefined') {
  for (const [name, element] of Object.entries(elements)) {
    if (!customElements.get(name)) customElements.define(name, element);
  }
}
