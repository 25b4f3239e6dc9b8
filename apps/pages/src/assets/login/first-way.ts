import { byId } from '../../dom.js';

/**
 * The login page has one primary button. A passkey or a phone needs no address, so while the field is empty the button
 * is theirs, and once something is typed it goes on with that.
 */
export function leadWithOneWay(place: HTMLElement): void {
  const button = document.getElementById(place.dataset.button ?? '');
  const address = document.querySelector<HTMLInputElement>('input#email');
  const goOn = document.getElementById('go-on');

  const arrange = (): void => {
    if (!button || button.hidden) return;
    // An address that the client has filled in does not outweigh what this browser used last.
    const leads =
      !address?.value || ('remembered' in place.dataset && address.value === address.defaultValue);
    button.classList.toggle('primary', leads);
    (leads ? place : byId('other-ways', HTMLElement)).prepend(button);
    if (goOn) goOn.hidden = leads;
  };
  arrange();
  address?.addEventListener('input', arrange);

  // Enter would press the form's first button, which may be the one that sends a mail.
  document.getElementById('password')?.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    byId('use-password', HTMLElement).click();
  });
}
