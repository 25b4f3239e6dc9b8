import { byId, element } from '../../dom.js';
import { entriesOf, type AsyncApi, type Entry, type OpenApi } from './entries.js';
import { prose } from './schema.js';

const search = byId('search', HTMLInputElement);
const state = byId('state', HTMLElement);

async function read<Document>(path: string): Promise<Document> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path} answered with status ${response.status}.`);
  return (await response.json()) as Document;
}

/** Its details are made when it is first opened, and its address is then in the location bar. */
function shown({ id, kind, name, summary, details }: Entry): HTMLElement {
  const heading = element(
    'summary',
    '',
    element('code', 'method', kind),
    ' ',
    element('code', '', name),
    element('span', 'muted', ...prose(summary)),
  );
  const entry = Object.assign(element('details', 'entry', heading) as HTMLDetailsElement, {
    id,
    open: location.hash === `#${id}`,
  });
  entry.ontoggle = () => {
    if (entry.children.length === 1) entry.append(element('div', 'stack', ...details()));
    if (entry.open) history.replaceState(null, '', `#${id}`);
  };
  return entry;
}

function show(entries: Entry[]): void {
  const words = search.value.toLowerCase().split(/\s+/);
  const found = entries.filter(({ text }) => words.every((word) => text.toLowerCase().includes(word)));
  const groups = [...new Set(found.map(({ group }) => group))].map((name) => ({
    name,
    id: `group-${name.replace(/\W+/g, '-')}`,
  }));
  byId('groups', HTMLElement).replaceChildren(
    ...groups.map(({ name, id }) => Object.assign(element('a', '', name), { href: `#${id}` })),
  );
  byId('entries', HTMLElement).replaceChildren(
    ...groups.flatMap(({ name, id }) => [
      Object.assign(element('h2', '', name), { id }),
      ...found.filter(({ group }) => group === name).map(shown),
    ]),
  );
  state.textContent = found.length > 0 ? '' : 'Nothing matches.';
}

try {
  const entries = entriesOf(
    ...(await Promise.all([read<OpenApi>('/openapi.json'), read<AsyncApi>('/asyncapi.json')])),
  );
  search.oninput = () => show(entries);
  show(entries);
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
} catch (error) {
  state.textContent = (error as Error).message;
}
