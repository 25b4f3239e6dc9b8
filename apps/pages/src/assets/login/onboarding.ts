import { MellonError } from '@mellon/js';
import { startRegistration, type PublicKeyCredentialCreationOptionsJSON } from '@simplewebauthn/browser';
import { byId } from '../../dom.js';
import { explain, post, say } from './page.js';

// An operator's template may have further inputs, which the API would refuse.
const fields = ['company_name', 'email', 'origin'];

async function statusOf(link: string): Promise<string | undefined> {
  try {
    const response = await fetch(`${link}/status`);
    if (response.status === 404) return 'expired';
    return ((await response.json()) as { data?: { status: string } }).data?.status;
  } catch {
    return undefined;
  }
}

export function offerOnboarding(form: HTMLFormElement): void {
  const link = `/v1/onboarding/${form.dataset.session ?? ''}`;
  const path = `${link}/passkey`;
  let busy = false;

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
    history.replaceState(null, '', '?created');
  };

  /** Only the answer may have been lost, or another tab may have used the link. The server has a page for each end. */
  const recover = async (error: unknown): Promise<void> => {
    const { invalid } = form.dataset;
    if (invalid && error instanceof MellonError && error.details.serverCode === 'validation_error')
      return say(invalid);
    const status = await statusOf(link);
    if (status === 'completed') location.replace('?created');
    else if (status === 'expired') location.reload();
    else explain(error);
  };

  form.onsubmit = (event) => {
    event.preventDefault();
    // A second click would close the prompt that the first has opened.
    if (busy) return;
    busy = true;
    say('');
    void onboard()
      .catch(recover)
      .finally(() => (busy = false));
  };
}
