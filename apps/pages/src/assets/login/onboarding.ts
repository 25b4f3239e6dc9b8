import { startRegistration, type PublicKeyCredentialCreationOptionsJSON } from '@simplewebauthn/browser';
import { byId } from '../../dom.js';
import { explain, post, say } from './page.js';

// An operator's template may have further inputs, which the API would refuse.
const fields = ['company_name', 'email', 'origin'];

export function offerOnboarding(form: HTMLFormElement): void {
  const path = `/v1/onboarding/${form.dataset.session ?? ''}/passkey`;

  const onboard = async (): Promise<void> => {
    const details = Object.fromEntries(
      [...new FormData(form)].filter(([name, value]) => fields.includes(name) && value !== ''),
    );
    const { challenge } = await post<{ challenge: PublicKeyCredentialCreationOptionsJSON }>(
      `${path}/start`,
      details,
    );
    const created = await post<Record<string, string>>(`${path}/finish`, {
      credential: await startRegistration({ optionsJSON: challenge }),
    });
    for (const place of document.querySelectorAll<HTMLElement>('[data-field]'))
      place.textContent = created[place.dataset.field ?? ''] ?? '';
    const toConsole = document.querySelector<HTMLAnchorElement>('a#console');
    if (toConsole) toConsole.search = `org=${created.organization_slug ?? ''}`;
    form.hidden = true;
    byId('onboarded', HTMLElement).hidden = false;
  };

  form.onsubmit = (event) => {
    event.preventDefault();
    say('');
    onboard().catch(explain);
  };
}
