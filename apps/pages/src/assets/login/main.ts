import { Mellon } from '@mellon/js';
import { offerOnboarding } from './onboarding.js';
import { clientOf, explain } from './page.js';
import { offerPasskey } from './passkey.js';
import { offerQr } from './qr.js';

// A template that the operator has overridden may lack any of these, and the forms work without the script.
const [passkey, qr, add, onboarding] = ['use-passkey', 'use-qr', 'add-passkey', 'onboarding'].map((id) =>
  document.getElementById(id),
);

function offerAdding(button: HTMLElement): void {
  const { token = '', next = '' } = button.dataset;
  button.hidden = false;
  button.onclick = async () => {
    const added = await clientOf(button).passkey.add(token);
    if (added.ok) location.assign(next);
    else explain(added.error);
  };
}

// The page may be the answer to the authorization request, which a reload must not make again.
const here = document.getElementById('ways')?.dataset.here;
if (here && location.pathname.endsWith('/auth')) history.replaceState(null, '', here);

if (passkey && Mellon.isSupported()) offerPasskey(passkey);
if (qr) offerQr(qr);
if (add && Mellon.isSupported()) offerAdding(add);
if (onboarding instanceof HTMLFormElement) offerOnboarding(onboarding);
