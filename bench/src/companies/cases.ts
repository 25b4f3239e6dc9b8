import { routes } from '@mellon/contracts';
import { AdminApi, queryOnce } from '@mellon/testing';
import { directSignIn, mellonLoginPage } from '../clients/mellon-browser.js';
import { redirectUri, RelyingParty } from '../clients/relying-party.js';
import type { Deployment } from '../deployment.js';
import { inTurn, type Operation } from '../load.js';
import { Customers, type Seat } from './customers.js';

export type Way = '/v1' | 'OIDC';

export interface Case {
  name: string;
  mellon: Deployment;
  signIn: Record<Way, Operation>;
  /** Each reads a first page. */
  lists: Record<'members' | 'companies', Operation>;
}

const usersOfCase = 50;
const many = 100_000;
const companiesOfUser = 1000;

async function casesOf(
  mellon: Deployment,
  { tenant }: Customers,
  seats: Record<string, Seat[]>,
): Promise<Case[]> {
  await queryOnce(mellon.databaseUrl, 'vacuum analyze');
  const admin = new AdminApi(mellon);
  const { slug } = (await admin.call(routes.getOrganization, { orgId: tenant.organizationId })).data;
  // It keeps its default `access`, so that the check is part of what is measured.
  const { data: registered } = await admin.call(routes.createClient, {
    ...{ applicationId: tenant.id, clientName: 'Web', clientType: 'confidential', skipConsent: true },
    redirectUris: [redirectUri],
  });
  const client = await RelyingParty.discover(mellon.http, {
    issuer: `${mellon.url}/${slug}`,
    clientId: registered.client.clientId,
    secret: registered.secret?.plaintext ?? '',
    loginPage: mellonLoginPage,
  });
  const signIn = await directSignIn(mellon.http);

  return Object.entries(seats).map(([name, ofCase]) => {
    const next = inTurn(ofCase);
    return {
      name,
      mellon,
      signIn: { '/v1': () => signIn(tenant, ...next()), OIDC: () => client.signIn(...next()) },
      lists: {
        members: () => tenant.backend(routes.listBackendMembers, { company: next()[1] }),
        companies: () => tenant.backend(routes.listBackendMemberships, { user: next()[0].id }),
      },
    };
  });
}

export async function smallCase(mellon: Deployment): Promise<Case> {
  const customers = await Customers.create(mellon, 10);
  const seats = await customers.addUsers(usersOfCase, (nth) => [nth % 10]);
  const [only] = await casesOf(mellon, customers, { '10 companies of 5 members': seats });
  return only as Case;
}

/** All three are in one organization, so the last two are among 100,000 companies as well. */
export async function largeCases(mellon: Deployment): Promise<Case[]> {
  const customers = await Customers.create(mellon, many + 1);
  const crowded = 0;
  await customers.addBystanders(many, (nth) => [crowded, nth + 1]);
  const thousand = (nth: number): number[] =>
    Array.from({ length: companiesOfUser }, (_, each) => 1 + nth * companiesOfUser + each);
  return casesOf(mellon, customers, {
    '100,000 companies': await customers.addUsers(usersOfCase, (nth) => [many - nth]),
    'a company of 100,000 members': await customers.addUsers(usersOfCase, () => [crowded]),
    'a user in 1,000 companies': await customers.addUsers(usersOfCase, thousand),
  });
}
