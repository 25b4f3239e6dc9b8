import { decoded } from './oidc.js';

const attributesOf = (tag) =>
  Object.fromEntries(
    [...tag.matchAll(/([\w-]+)(?:="([^"]*)")?/g)].map(([, name, value = '']) => [name, decoded(value)]),
  );
const tagsIn = (html, name) =>
  [...html.matchAll(new RegExp(`<${name}\\b([^>]*)>`, 'g'))].map(([, tag]) => attributesOf(tag));

/** Every way to post a form of the page: one for each button, with the fields that a browser would send. */
export function submissionsOf({ html, url }, typed = {}) {
  return [...html.matchAll(/<form\b([^>]*)>(.*?)<\/form>/gs)].flatMap(([, tag, inside]) => {
    const form = attributesOf(tag);
    if (form.method !== 'post') return [];
    const fields = Object.fromEntries(
      tagsIn(inside, 'input').map(({ name, value = '' }) => [name, typed[name] ?? value]),
    );
    const buttons = tagsIn(inside, 'button').filter(({ type }) => type !== 'button');
    // A form with an id has its button elsewhere.
    return (form.id ? [{}] : buttons).map(({ formaction = form.action ?? '', name, value }) => ({
      target: new URL(formaction, url),
      fields: { ...fields, ...(name && { [name]: value }) },
    }));
  });
}
