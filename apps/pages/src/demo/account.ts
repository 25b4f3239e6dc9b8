import type { MellonError, Result } from '@mellon/js';
import { byId } from '../dom.js';
import { showToken } from './token-view.js';

const notice = byId('notice', HTMLElement);

function explain({ code, message }: MellonError): string {
  if (code === 'ABORT_ERROR') return '';
  return code === 'USER_CANCELLED'
    ? 'The prompt was closed, or this device has no passkey for the demo.'
    : message;
}

/** Who is signed in on this page, and the line that says how the last step went. */
export const account = {
  token: '',

  use(token: string): void {
    this.token = token;
    showToken(token);
  },

  tell(text: string, { problem = false } = {}): void {
    notice.textContent = text;
    notice.classList.toggle('problem', problem);
  },

  /** Keeps the button disabled while its step runs. */
  async run<Value>(
    button: HTMLButtonElement,
    step: () => Promise<Result<Value>>,
    onSuccess: (value: Value) => string,
  ): Promise<void> {
    this.tell('');
    button.disabled = true;
    const result = await step();
    button.disabled = false;
    if (result.ok) this.tell(onSuccess(result.value));
    else this.tell(explain(result.error), { problem: true });
  },
};

export function onClick<Value>(
  id: string,
  step: () => Promise<Result<Value>>,
  onSuccess: (value: Value) => string,
): void {
  const button = byId(id, HTMLButtonElement);
  button.addEventListener('click', (event) => {
    event.preventDefault();
    void account.run(button, step, onSuccess);
  });
}
