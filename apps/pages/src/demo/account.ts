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
};

let isBusy = false;

/** Runs one step at a time, since a browser shows one prompt at a time. */
async function run<Value>(
  control: HTMLElement,
  step: () => Promise<Result<Value>>,
  onSuccess: (value: Value) => string,
): Promise<void> {
  if (isBusy) return;
  isBusy = true;
  account.tell('');
  control.ariaBusy = 'true';
  const result = await step();
  control.ariaBusy = null;
  isBusy = false;
  if (result.ok) account.tell(onSuccess(result.value));
  else account.tell(explain(result.error), { problem: true });
}

export function onClick<Value>(
  id: string,
  step: () => Promise<Result<Value>>,
  onSuccess: (value: Value) => string,
): void {
  const button = byId(id, HTMLButtonElement);
  // The second half of a double click may land on a button that the first has just shown.
  button.addEventListener('click', ({ detail }) => detail < 2 && void run(button, step, onSuccess));
}

/** For the form's button, and for Enter in any of its fields. */
export function onSubmit<Value>(
  id: string,
  step: () => Promise<Result<Value>>,
  onSuccess: (value: Value) => string,
): void {
  const form = byId(id, HTMLFormElement);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    void run(form, step, onSuccess);
  });
}
