import { largestManifestBytes, tooManyIn, type ProvisioningFile } from '@mellon/contracts';
import { FileProblems, readProvisioningFile, TooLarge } from '@mellon/provisioning';
import { stringify } from 'yaml';
import { warn } from '../output.js';
import { refuse } from '../route-command.js';

export type Format = 'yaml' | 'json';
type Organization = ProvisioningFile['organizations'][number];

/** A file's text, or why `mellon provision` would find it too large. */
export type Written = { text: string } | { tooLarge: string };

// So that reading the file again finds no variable in it.
const escaped = (_: unknown, value: unknown): unknown =>
  typeof value === 'string' ? value.replaceAll('${', () => '$${') : value;

/** The text is read back as `mellon provision` would read it, which is the only exact test. */
export async function asFile(setUp: ProvisioningFile, format: Format): Promise<Written> {
  const tooMany = tooManyIn(setUp);
  if (tooMany) return { tooLarge: tooMany };
  if (JSON.stringify(setUp).length > 2 * largestManifestBytes)
    return { tooLarge: `It is larger than ${largestManifestBytes / 2 ** 20} MB.` };

  const text =
    format === 'json'
      ? `${JSON.stringify(setUp, escaped, 2)}\n`
      : stringify(setUp, escaped, { lineWidth: 0 });
  try {
    await readProvisioningFile(Buffer.from(text), {}, new Date());
  } catch (error) {
    if (error instanceof TooLarge) return { tooLarge: error.reason };
    if (!(error instanceof FileProblems)) throw error;
    warn(
      error.problems.map(
        ({ line = 1, message }) => `Mend line ${line} before you apply the file. ${message}`,
      ),
    );
  }
  return { text };
}

function inTwo<Item>(items: Item[]): [Item[], Item[]] {
  const middle = Math.ceil(items.length / 2);
  return [items.slice(0, middle), items.slice(middle)];
}

const withoutEmptyLists = (organization: Organization): Organization =>
  Object.fromEntries(
    Object.entries(organization).filter(([, value]) => !Array.isArray(value) || value.length > 0),
  ) as Organization;

/** A company's connections go with it, since each needs the other. */
function withCompanies(
  companies: Organization['companies'] = [],
  connections: Organization['connections'] = [],
): Partial<Organization> {
  const slugs = new Set(companies.map(({ slug }) => slug));
  return { companies, connections: connections.filter(({ company }) => company && slugs.has(company)) };
}

/** The second half only names what the first has made: applications come first, then companies, groups, users and directories. */
function halvesOf({ directories = [], ...organization }: Organization): [Organization, Organization] {
  const {
    name,
    slug,
    applications = [],
    companies = [],
    groups = [],
    users = [],
    connections = [],
    ...settings
  } = organization;
  const own = connections.filter(({ company }) => !company);
  const halves = (
    first: Partial<Organization>,
    second: Partial<Organization>,
  ): [Organization, Organization] => [
    withoutEmptyLists({
      name,
      slug,
      ...settings,
      ...first,
      connections: [...own, ...(first.connections ?? [])],
    }),
    withoutEmptyLists({ name, slug, ...second }),
  ];
  if (directories.length > 0 && applications.length + companies.length + groups.length + users.length > 0)
    return [organization, { name, slug, directories }];
  if (directories.length > 1) {
    const [first, second] = inTwo(directories);
    return halves({ directories: first }, { directories: second });
  }
  const ofCompanies = withCompanies(companies, connections);
  if (applications.length > 0 && companies.length + groups.length + users.length > 0)
    return halves({ applications }, { ...ofCompanies, groups, users });
  if (companies.length > 0 && groups.length + users.length > 0) return halves(ofCompanies, { groups, users });
  if (groups.length > 0 && users.length > 0) return halves({ groups }, { users });
  if (companies.length > 1) {
    const [first, second] = inTwo(companies);
    return halves(withCompanies(first, connections), withCompanies(second, connections));
  }
  if (groups.length > 1) {
    const [first, second] = inTwo(groups);
    return halves({ groups: first }, { groups: second });
  }
  if (users.length > 1) {
    const [first, second] = inTwo(users);
    return halves({ users: first }, { users: second });
  }
  if (applications.length > 1) {
    const [first, second] = inTwo(applications);
    return halves({ applications: first }, { applications: second });
  }
  const [application] = applications;
  if (!application?.clients || application.clients.length < 2)
    refuse(`A single entry of ${slug ?? name} is too large for a provisioning file.`);
  const [first, second] = inTwo(application.clients);
  return halves(
    { applications: [{ ...application, clients: first }] },
    { applications: [{ name: application.name, slug: application.slug, clients: second }] },
  );
}

/** As many files as it takes, to be applied in this order. */
export async function asFiles(setUp: ProvisioningFile, format: Format): Promise<string[]> {
  const written = await asFile(setUp, format);
  if ('text' in written) return [written.text];

  const { version, config, organizations } = setUp;
  const [only] = organizations;
  const [first, second] = inTwo(only && organizations.length === 1 ? halvesOf(only) : organizations);
  return [
    ...(await asFiles({ version, organizations: first }, format)),
    // It can name any of the organizations.
    ...(await asFiles({ version, config, organizations: second }, format)),
  ];
}
