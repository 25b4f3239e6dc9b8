import { routes } from '@mellon/contracts';
import { AdminApi } from '@mellon/testing';
import type { Deployment } from '../deployment.js';

const membersOfRequest = 500;

const userNameOf = (nth: number): string => `person-${nth}@acme.example`;

/** What sends SCIM requests to the directory of a new organization. Its users have numbers. */
export class Provider {
  readonly #ids: string[] = [];

  private constructor(
    private readonly mellon: Deployment,
    private readonly directory: { url: string; token: string },
  ) {}

  static async create(mellon: Deployment): Promise<Provider> {
    const admin = new AdminApi(mellon);
    const { organizationId: orgId } = await admin.createTenant();
    return new Provider(mellon, (await admin.call(routes.createDirectory, { orgId, name: 'Bench' })).data);
  }

  async addUser(nth: number): Promise<void> {
    const userName = userNameOf(nth);
    this.#ids[nth] = await this.#create('/Users', {
      ...{ userName, externalId: `external-${nth}`, active: true },
      name: { givenName: 'Person', familyName: `Number ${nth}` },
      emails: [{ primary: true, type: 'work', value: userName }],
    });
  }

  async findUser(nth: number): Promise<void> {
    const filter = encodeURIComponent(`userName eq "${userNameOf(nth)}"`);
    const found = await this.#send(200, 'GET', `/Users?filter=${filter}`);
    const { Resources } = JSON.parse(found) as { Resources: { id: string }[] };
    if (Resources.length !== 1 || Resources[0]?.id !== this.#ids[nth])
      throw new Error(`The look-up of user ${nth} found ${found}`);
  }

  /** Its members are the first users. */
  async addGroup(size: number): Promise<string> {
    const id = await this.#create('/Groups', { displayName: `Group of ${size}` });
    for (let from = 0; from < size; from += membersOfRequest)
      await this.changeMembers(id, 'add', from, Math.min(membersOfRequest, size - from));
    return id;
  }

  async changeMembers(group: string, op: 'add' | 'remove', from: number, count = 1): Promise<void> {
    const value = this.#ids.slice(from, from + count).map((id) => ({ value: id }));
    await this.#send(204, 'PATCH', `/Groups/${group}`, { Operations: [{ op, path: 'members', value }] });
  }

  async #create(path: string, body: object): Promise<string> {
    return (JSON.parse(await this.#send(201, 'POST', path, body)) as { id: string }).id;
  }

  async #send(status: number, method: string, path: string, body?: object): Promise<string> {
    const { url, token } = this.directory;
    const headers = {
      authorization: `Bearer ${token}`,
      ...(body && { 'content-type': 'application/scim+json' }),
    };
    return (await this.mellon.http.send(status, url + path, headers, body && JSON.stringify(body), method))
      .text;
  }
}
