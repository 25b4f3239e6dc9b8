// Feeds SCIM's readers what is past their limits, and the worst that is within them, and prints each outcome with its cost.
const load = (name) =>
  import(new URL(`protocols/scim/${name}.js`, import.meta.resolve('@mellon/identity')).href);
const [
  { readFilter },
  { FilterSql },
  { applyPatch, readPatch },
  { patchedGroup, wantedUser },
  { groupType, userType },
] = await Promise.all(['filter', 'filter-sql', 'patch', 'meaning', 'schemas'].map(load));

const times = (length, make) => Array.from({ length }, (_, n) => make(n));
const chain = (length, condition) => Array(length).fill(condition).join(' or ');

const search = (filter) => () => new FilterSql(userType).of(readFilter(filter));

function bodyOf(Operations) {
  const text = JSON.stringify({ Operations });
  if (Buffer.byteLength(text) > 100_000) throw new Error('The gateway would not let this case through.');
  return JSON.parse(text);
}

const roles = times(100, (n) => ({ value: `${n}` }));
const lists = ['emails', 'phoneNumbers', 'ims', 'entitlements', 'roles', 'photos', 'x509Certificates'];
const user = { userName: 'ana', ...Object.fromEntries(lists.map((name) => [name, roles])) };

function patchUser(operations) {
  const body = bodyOf(operations);
  return () => wantedUser(applyPatch(user, readPatch(userType, body)));
}

function patchGroup(operations) {
  const body = bodyOf(operations);
  return () => patchedGroup({ displayName: 'Sales' }, readPatch(groupType, body));
}

const replace = (path, value = 'x') => ({ op: 'replace', path, value });
const remove = (path) => ({ op: 'remove', path });
const addAgain = { op: 'add', path: 'roles', value: Array(100).fill('99') };

const cases = {
  'a long filter': search(`title eq "${'x'.repeat(5_000_000)}"`),
  'too many brackets': search('('.repeat(2000)),
  'deep brackets': search(`${'not ('.repeat(50)}title pr${')'.repeat(50)}`),
  'deep negation': search(`${'not '.repeat(498)}title pr`),
  'a long chain': search(chain(200, 'ims pr')),
  'an open string of line breaks': search(`title eq "${'\n'.repeat(1990)}`),
  'an open string of quotes': search(`title eq "${'\\"'.repeat(995)}`),
  'an operator that every object has': search('title pr constructor title pr'),
  'too many operations': patchUser(times(1001, () => replace('title'))),
  'too many without a path': patchUser(
    times(2, () => ({
      op: 'add',
      value: Object.fromEntries(times(600, (n) => [`ims[type eq "${n}"].value`, 'x'])),
    })),
  ),
  'a long path': patchUser([replace('name.'.repeat(19_000))]),
  'many operations': patchUser(times(1000, () => replace('name.givenName'))),
  'many operations on a list': patchUser(times(1000, () => replace('roles.type'))),
  'a whole list, entry by entry': patchUser(roles.map(({ value }) => remove(`roles[value eq "${value}"]`))),
  'many long chains': patchUser(times(48, () => remove(`roles[${chain(180, 'type pr')}]`))),
  'many deep negations': patchUser(times(48, () => remove(`roles[${'not '.repeat(498)}type pr]`))),
  'long chains over long values': patchUser([
    replace('roles.type', 'İ'.repeat(4096)),
    ...times(40, () => remove(`roles[${chain(130, 'type co "z"')}]`)),
  ]),
  'entries that are there already': patchUser(times(180, () => addAgain)),
  'values that multiply': patchUser(
    lists.flatMap((name) =>
      ['value', 'type', 'display'].map((part) => replace(`${name}.${part}`, 'x'.repeat(4096))),
    ),
  ),
  'many members': patchGroup([{ op: 'add', path: 'members', value: times(13_000, String) }]),
  'many chains of members': patchGroup(times(45, () => remove(`members[${chain(120, 'value eq "a"')}]`))),
};

const results = Object.entries(cases).map(([name, read]) => {
  const before = process.cpuUsage();
  let outcome = 'answered';
  try {
    read();
  } catch (error) {
    outcome = `${error.code}: ${error.message}`;
  }
  const { user, system } = process.cpuUsage(before);
  return { name, outcome, cpuMs: (user + system) / 1000 };
});
process.stdout.write(JSON.stringify(results));
