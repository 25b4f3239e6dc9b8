import { Mellon } from '@mellon/js';
import { offerApproval } from './approval.js';
import { offerCopying } from './copy.js';
import { leadWithOneWay } from './first-way.js';
import { offerNewPasskey } from './new-passkey.js';
import { offerOnboarding } from './onboarding.js';
import { clientOf, explain, onPress } from './page.js';
import { offerPasskey } from './passkey.js';
import { offerQr } from './qr.js';
import { offerReading } from './read-file.js';
import { guardAgainstRepeats } from './repeats.js';

// A template that the operator has overridden may lack any of these, and the forms work without the script.
const [passkey, qr, firstWay, add, newPasskey, onboarding, approval] = [
  'use-passkey',
  'use-qr',
  'first-way',
  'add-passkey',
  'new-passkey',
  'onboarding',
  'approve-request',
].map((id) => document.getElementById(id));

function offerAdding(button: HTMLElement): void {
  const { token = '', next = '' } = button.dataset;
  onPress(button, async () => {
    const added = await clientOf(button).passkey.add(token);
    if (added.ok) location.assign(next);
    else explain(added.error);
  });
}

guardAgainstRepeats();
for (const button of document.querySelectorAll<HTMLElement>('[data-copy]')) offerCopying(button);
for (const input of document.querySelectorAll<HTMLInputElement>('[data-read-into]')) offerReading(input);

// The page may be the answer to the authorization request, which a reload must not make again.
const here = document.getElementById('ways')?.dataset.here;
if (here && location.pathname.endsWith('/auth')) history.replaceState(null, '', here);

if (passkey && Mellon.isSupported()) offerPasskey(passkey);
if (qr) offerQr(qr);
if (firstWay) leadWithOneWay(firstWay);
if (newPasskey && Mellon.isSupported()) offerNewPasskey(newPasskey);
if (add && Mellon.isSupported()) offerAdding(add);
if (approval && Mellon.isSupported()) offerApproval(approval);
if (onboarding instanceof HTMLFormElement) offerOnboarding(onboarding);

document.querySelector<HTMLFormElement>('form#saml-response')?.requestSubmit();
