import { expect, it } from '@jest/globals';
import { builtInTemplates } from '@mellon/theme';
import { submissionsOf } from './support/forms.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { pageScenes } from './support/page-scenes.js';

const mellon = useMellon(withoutKafka);
const scenes = pageScenes(mellon);
const reached = new Set();

const hasWayOnward = ({ page, html }) =>
  page === 'elsewhere' || /<a |<button/.test(html.replace(/.*<main/s, ''));

function faultsOf(visitor) {
  const { page, status, problem, text } = visitor;
  if (page === 'elsewhere') return [];
  return status >= 400 || problem || !hasWayOnward(visitor) ? [`${status} ${text}`] : [];
}

async function companyCount() {
  return (await mellon.query('select count(*)::int from identity.companies'))[0].count;
}

async function mailsAskedFor() {
  const [{ count }] = await mellon.query(
    `select count(*)::int from identity.events where type in ('code.issued', 'code.withheld') or data ->> 'type' = 'mail.requested'`,
  );
  return count;
}

it.each(Object.keys(scenes))(
  '%s takes each of its forms twice at once, and again after a reload',
  async (name) => {
    for (let index = 0, count = 1; index < count; index++) {
      const { visitor, only = /./, ...typed } = await scenes[name]();
      reached.add(visitor.page);
      const submissions = submissionsOf(visitor, typed).filter(({ target }) => only.test(target.pathname));
      count = submissions.length;
      const { target, fields } = submissions[index];
      const send = () => visitor.copy().open(target, fields);

      const [mailsBefore, companiesBefore] = [await mailsAskedFor(), await companyCount()];
      const [first, second] = await Promise.all([send(), send()]);
      const seen = {
        first: faultsOf(first),
        second: faultsOf(second),
        reload: faultsOf(await second.copy().open(second.url)),
        again: faultsOf(await send()),
        back: hasWayOnward(await visitor.copy().open(visitor.url)),
      };
      const button = `${target.pathname.split('/').at(-1)}, button ${index + 1}`;
      expect({ button, ...seen }).toEqual({
        button,
        first: [],
        second: [],
        reload: [],
        again: [],
        back: true,
      });
      expect(await mailsAskedFor()).toBeLessThanOrEqual(mailsBefore + 1);
      expect(await companyCount()).toBeLessThanOrEqual(companiesBefore + 1);
    }
  },
  60_000,
);

it('leaves out no page that posts a form', () => {
  const posts = (source = '') =>
    source.includes('method="post"') ||
    [...source.matchAll(/{{> ([\w-]+)/g)].some(([, name]) => posts(builtInTemplates[`partials/${name}`]));
  const posting = Object.entries(builtInTemplates)
    .filter(([name, source]) => name.startsWith('pages/') && posts(source))
    .map(([name]) => name.replace('pages/', ''));
  // Its script posts this one, and the tests of password spraying repeat it.
  // A SAML response is posted to the client, and not to Mellon.
  expect([...reached, 'proof-of-work', 'saml-response'].sort()).toEqual(posting.sort());
});
