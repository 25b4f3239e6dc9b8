import { randomUUID } from 'node:crypto';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';

/** Connects an organization to a double, as a plain OpenID provider. */
export async function connect(mellon, { orgId }, { issuer, clientId, clientSecret }, wishes = {}) {
  const wanted = { orgId, slug: 'partner', name: 'Partner', type: 'oidc', issuer, clientId, clientSecret };
  return (await mellon.admin.call(routes.createConnection, { ...wanted, ...wishes })).data;
}

export const newSubject = (claims = {}) => ({ sub: randomUUID(), ...claims });

/** For a visitor who has been sent to a double: its answer, which is the callback's URL. */
export const answerOf = async ({ url }) => (await fetch(url, { redirect: 'manual' })).headers.get('location');

/** Takes a visitor who has been sent to a double through it and back, as this account there. */
export async function comeBack(visitor, upstream, claims) {
  if (claims) upstream.signInAs(claims);
  return visitor.open(await answerOf(visitor));
}

export const useProvider = async (visitor, upstream, claims, name = 'Partner') =>
  comeBack(await visitor.follow(`Continue with ${name}`), upstream, claims);

export const pastOffer = (visitor) => (visitor.page === 'offer' ? visitor.follow('Not now') : visitor);

/** Links an account at the double to whoever is on their account page. */
export const linkOnAccountPage = async (visitor, upstream, claims, connection = 'partner') =>
  comeBack(await visitor.submit('link', { connection }), upstream, claims);

export const ownIdentities = async (mellon, token) =>
  (await callRoute(mellon.url, routes.listOwnIdentities, {}, token)).identities;
