import { byId, element } from '../dom.js';
import { jsonView } from './json-view.js';

const mostShown = 12;

export function showEventFeed(): void {
  const list = byId('events', HTMLOListElement);
  const state = byId('feed-state', HTMLElement);
  const feed = new EventSource('/demo/events');

  // Every connection begins with the recent events.
  feed.onopen = () => {
    list.replaceChildren();
    state.textContent = 'live';
  };
  feed.onerror = () => (state.textContent = 'reconnecting');
  feed.onmessage = ({ data }: MessageEvent<string>) => {
    const event = JSON.parse(data) as { type: string; time: string };
    const time = element('span', 'muted', new Date(event.time).toLocaleTimeString());
    const summary = element('summary', '', element('code', '', event.type), time);
    list.prepend(element('li', '', element('details', '', summary, element('pre', '', ...jsonView(event)))));
    list.children[mostShown]?.remove();
  };
}
