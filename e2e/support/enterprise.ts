import { Resolver } from 'node:dns/promises';
import { afterAll, beforeAll, jest } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { answerOf, connect, newSubject } from './connections.js';
import { Visitor } from './oidc.js';

const zone = new Map();

/** While a file's tests run, a Mellon in this process gets its TXT records from this map: lists of pieces, or an error's code. */
export function useDns() {
  let answering;
  beforeAll(() => {
    answering = jest.spyOn(Resolver.prototype, 'resolveTxt').mockImplementation(async (name) => {
      const records = zone.get(name) ?? 'ENOTFOUND';
      if (typeof records === 'string') throw Object.assign(new Error(records), { code: records });
      return records;
    });
  });
  afterAll(() => answering.mockRestore());
  return zone;
}

export async function proveDomain(mellon, named, domain) {
  const { domains } = (await mellon.admin.call(routes.addConnectionDomain, { ...named, domain })).data;
  const { recordName, recordValue } = domains.find((each) => each.domain === domain);
  zone.set(recordName, [['v=other'], [recordValue.slice(0, 20), recordValue.slice(20)]]);
  return (await mellon.admin.call(routes.verifyConnectionDomain, { ...named, domain })).data;
}

/** Claims an own domain for an organization, and publishes the record that proves it. */
export async function publishOwnDomain(mellon, orgId, domain) {
  const { recordName, recordValue } = (await mellon.admin.call(routes.addOwnDomain, { orgId, domain })).data;
  zone.set(recordName, [[recordValue]]);
}

/** Claims a domain for a company, and publishes the record that proves it. */
export async function publishCompanyDomain(mellon, { orgId, companyId }, domain) {
  const { domains } = (await mellon.admin.call(routes.addCompanyDomain, { orgId, companyId, domain })).data;
  const { recordName, recordValue } = domains.find((each) => each.domain === domain);
  zone.set(recordName, [[recordValue]]);
}

export async function passTest(mellon, named, upstream) {
  upstream.signInAs(newSubject());
  const visitor = await new Visitor(mellon.url).open(
    (await mellon.admin.call(routes.startConnectionTest, named)).data.url,
  );
  await visitor.open(await answerOf(visitor));
}

/** An enterprise connection that has proved the domain. Resolves to what names it in a route. */
export async function connectEnterprise(mellon, { orgId }, upstream, domain, wishes = {}) {
  const { id: connectionId } = await connect(mellon, { orgId }, upstream, { enterprise: true, ...wishes });
  await proveDomain(mellon, { orgId, connectionId }, domain);
  return { orgId, connectionId };
}
