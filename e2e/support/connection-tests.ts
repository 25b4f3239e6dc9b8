import { expect } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { unique } from './admin.js';

/** One request, as a browser would make it. It refuses to leave this machine. */
export function visit(url, options = {}) {
  if (!['localhost', '127.0.0.1'].includes(new URL(url).hostname)) throw new Error(`${url} is no double.`);
  return fetch(url, { redirect: 'manual', ...options });
}

export async function locationAfter(url, options = {}) {
  const response = await visit(url, options);
  if (!response.headers.has('location')) throw new Error(`HTTP ${response.status}: ${await response.text()}`);
  return new URL(response.headers.get('location'), url);
}

/** A connection to a double, with the administrator's test runs of it. */
export async function connect(mellon, orgId, upstream, settings = {}) {
  const { clientId, clientSecret, issuer, connection = { type: 'oidc', issuer } } = upstream;
  const { data } = await mellon.admin.call(routes.createConnection, {
    ...{ orgId, slug: unique('upstream'), name: 'Upstream', clientId, clientSecret },
    ...connection,
    ...settings,
  });
  const named = { orgId, connectionId: data.id };

  async function begin() {
    const { id: testId, url } = (await mellon.admin.call(routes.startConnectionTest, named)).data;
    const result = async () => (await mellon.admin.call(routes.getConnectionTest, { ...named, testId })).data;
    /** Follows every redirect, and Apple's form. */
    async function follow(from = url, options = {}) {
      const response = await visit(upstream.localUrl?.(from) ?? from, options);
      const [location, page] = [response.headers.get('location'), await response.text()];
      if (location) return follow(new URL(location, from));
      const form = upstream.formIn?.(page);
      return form ? follow(form.action, { method: 'POST', body: form.fields }) : result();
    }
    return { url, result, follow, callbackUrl: async () => locationAfter(await locationAfter(url)) };
  }

  return {
    ...data,
    begin,
    test: async () => (await begin()).follow(),
    async testAs(claims, faults = {}) {
      upstream.signInAs(claims, faults);
      return this.test();
    },
  };
}

export const failed = (step, reason, detail) => ({
  status: 'failed',
  failure: { step, reason, detail: expect.stringMatching(detail) },
});
