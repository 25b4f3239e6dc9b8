import { AdminApi } from '@mellon/testing';
import { Http } from '../clients/http.js';
import { directSignIn, signUpUsers } from '../clients/mellon-browser.js';
import type { Deployment } from '../deployment.js';
import type { Target } from '../figures.js';
import { forSeconds, inTurn, type Operation } from '../load.js';

const inFlight = 32;
const seconds = 5;
const rounds = 3;

/** Sharing must not cost capacity: two honest tenants that are both busy should get as much done as one alone. */
export async function compareBusyTenants(mellon: Deployment): Promise<Target> {
  await using exit = new AsyncDisposableStack();
  const clients = Array.from({ length: inFlight }, (_, host) =>
    exit.use(new Http(mellon.url, `127.3.0.${host + 1}`)),
  );
  const nextClient = inTurn(await Promise.all(clients.map(directSignIn)));
  async function signingIn(): Promise<Operation> {
    const tenant = await new AdminApi(mellon).createTenant();
    const nextUser = inTurn(await signUpUsers(tenant, 40));
    return () => nextClient()(tenant, nextUser());
  }
  const first = await signingIn();
  const second = await signingIn();

  const ratios: number[] = [];
  while (ratios.length < rounds) {
    const alone = await forSeconds(seconds, inFlight, first);
    const [one, other] = await Promise.all([
      forSeconds(seconds, inFlight / 2, first),
      forSeconds(seconds, inFlight / 2, second),
    ]);
    console.log(
      `Sign-ins a second: ${alone / seconds} for one busy tenant, and ${one / seconds} and ${other / seconds} for two.`,
    );
    ratios.push((one + other) / alone);
  }
  return { name: 'two busy tenants against one', ratios, bound: { least: 0.8 } };
}
