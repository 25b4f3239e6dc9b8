import { Pool } from 'undici';

export interface Answer {
  text: string;
  location: string;
  /** What a browser would send back. */
  cookie: string;
}

export class UnexpectedStatus extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

type Headers = Record<string, string>;

const userAgent =
  'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/150.0.0.0 Safari/537.36';

/** Requests to one server, on connections that are kept alive. Any other status than the expected one throws. */
export class Http implements AsyncDisposable {
  readonly #pool: Pool;

  /** With `localAddress`, the server sees that loopback address as the client's. */
  constructor(
    readonly url: string,
    localAddress?: string,
  ) {
    this.#pool = new Pool(localAddress ? url.replace('localhost', '127.0.0.1') : url, { localAddress });
  }

  async send(
    status: number,
    address: string,
    given: Headers = {},
    body?: string,
    method = body ? 'POST' : 'GET',
  ): Promise<Answer> {
    const path = address.startsWith(this.url) ? address.slice(this.url.length) : address;
    const headers = { 'user-agent': userAgent, ...given };
    const answer = await this.#pool.request({ method, path, headers, body });
    const text = await answer.body.text();
    if (answer.statusCode !== status)
      throw new UnexpectedStatus(
        answer.statusCode,
        `${path} answered ${answer.statusCode}: ${text.slice(0, 8000)}`,
      );
    const cookie = [answer.headers['set-cookie'] ?? []].flat().map((line) => line.replace(/;.*/, ''));
    return { text, location: String(answer.headers.location), cookie: cookie.join('; ') };
  }

  async get<Body>(address: string, headers?: Headers): Promise<Body> {
    return JSON.parse((await this.send(200, address, headers)).text) as Body;
  }

  postJson(status: number, address: string, body: object, headers?: Headers): Promise<Answer> {
    return this.send(
      status,
      address,
      { 'content-type': 'application/json', ...headers },
      JSON.stringify(body),
    );
  }

  postForm(status: number, address: string, fields: Headers, headers?: Headers): Promise<Answer> {
    return this.send(
      status,
      address,
      { 'content-type': 'application/x-www-form-urlencoded', ...headers },
      new URLSearchParams(fields).toString(),
    );
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#pool.destroy();
  }
}
