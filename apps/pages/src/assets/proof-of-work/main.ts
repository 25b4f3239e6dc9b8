import { solveChallenge, type Challenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/web/pbkdf2';
import { byId } from '../../dom.js';

const form = byId('proof', HTMLFormElement);
const field = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;

async function work(): Promise<void> {
  const challenge = JSON.parse(field('challenge').value) as Challenge;
  const solution = await solveChallenge({ challenge, deriveKey });
  if (!solution) throw new Error('The proof of work took too long.');
  field('counter').value = String(solution.counter);
  field('key').value = solution.derivedKey;
  form.submit();
}

// The page is the answer to a form. A reload or the back button leads to the login page, and sends no password again.
history.replaceState(null, '', form.action.replace(/\/proof-of-work$/, ''));
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());

work().catch(() => (byId('working', HTMLElement).textContent = form.dataset.failed ?? ''));
