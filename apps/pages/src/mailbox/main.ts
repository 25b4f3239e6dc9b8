import { byId, element } from '../dom.js';

type Mail = Record<'to' | 'subject' | 'text', string>;

let shown = '';

function card({ to, subject, text }: Mail): HTMLElement {
  const heading = element('header', '', element('h2', '', subject), element('p', 'muted', `To ${to}`));
  return element('article', 'card', heading, element('p', 'text', text.trim()));
}

async function refresh(): Promise<void> {
  const response = await fetch('/dev/mail', { headers: { accept: 'application/json' } });
  const latest = await response.text();
  // Drawing the same list again would drop the selection of a code that is being copied.
  if (!response.ok || latest === shown) return;
  shown = latest;
  const cards = (JSON.parse(latest) as Mail[]).map(card);
  byId('mails', HTMLElement).replaceChildren(
    ...(cards.length > 0 ? cards : [element('p', 'card', 'No mail yet.')]),
  );
}

void refresh();
setInterval(() => void refresh().catch(() => undefined), 1000);
