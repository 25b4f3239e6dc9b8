import { routes, type OutputOf } from '@mellon/contracts';
import { AdminApi, type Infrastructure } from '@mellon/testing';
import { directSignIn, mellonLoginPage, signUpUsers } from '../clients/mellon-browser.js';
import { redirectUri, RelyingParty, type User } from '../clients/relying-party.js';
import { deploy, deployStandalone } from '../deployment.js';
import { inParallel, inTurn } from '../load.js';
import { inFlight, oidcOperations, requireRefusalOfForgery, userCount, type Contender } from './contender.js';

// About twice as many as `identity` remembers having verified, so that going round them finds none remembered.
const tokenCount = 8000;

const shapes = { 'Five services': deploy, Standalone: deployStandalone };
export type Shape = keyof typeof shapes;

export async function prepareMellon(infrastructure: Infrastructure, shape: Shape): Promise<Contender> {
  await using exit = new AsyncDisposableStack();
  const mellon = exit.use(await shapes[shape](infrastructure));
  const { http } = mellon;
  const admin = new AdminApi(mellon);
  const tenant = await admin.createTenant();
  const users = await signUpUsers(tenant, userCount);
  // The client keeps its default `access`, so that the check is part of what is measured.
  for (const { id } of users) await tenant.backend(routes.updateUser, { user: id, vouched: true });

  const { slug } = (await admin.call(routes.getOrganization, { orgId: tenant.organizationId })).data;
  const { data: registered } = await admin.call(routes.createClient, {
    ...{ applicationId: tenant.id, clientName: 'Web', clientType: 'confidential', skipConsent: true },
    redirectUris: [redirectUri],
    grantTypes: ['authorization_code', 'refresh_token', 'client_credentials'],
  });
  const client = await RelyingParty.discover(http, {
    issuer: `${mellon.url}/${slug}`,
    clientId: registered.client.clientId,
    secret: registered.secret?.plaintext ?? '',
    loginPage: mellonLoginPage,
  });

  const signIn = await directSignIn(http);
  const nextUser = inTurn(users);
  await requireRefusalOfForgery((user) => signIn(tenant, user), users);
  await requireRefusalOfForgery((user) => client.signIn(user), users);
  const sessions: [User, string][] = [];
  await inParallel(tokenCount, inFlight, async () => {
    const user = nextUser();
    sessions.push([user, await signIn(tenant, user)]);
  });
  const validating = (next: () => [User, string]) => async (): Promise<void> => {
    const [user, token] = next();
    const { data } = await http.get<{ data: OutputOf<typeof routes.validateSession> }>(
      `${routes.validateSession.path}?app_id=${tenant.id}`,
      { authorization: `Bearer ${token}` },
    );
    if (data.user_id !== user.id) throw new Error('Validation did not name the user.');
  };

  const operations: Contender['operations'] = {
    'sign-in through /v1': () => signIn(tenant, nextUser()),
    ...(await oidcOperations(client, users)),
    validation: validating(inTurn(sessions)),
    'validation of a known token': validating(inTurn(sessions.slice(-200))),
  };
  const owned = exit.move();
  return { ...mellon, name: shape, operations, [Symbol.asyncDispose]: () => owned.disposeAsync() };
}
