import { Injectable } from '@nestjs/common';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import { message, type Answer, type PageRoutes } from '../hosting/answer.js';
import { ConnectionTests } from './connection-tests.js';

/** Where the browser ends after a test. Whoever has the link can get here, so the page shows no claim and no cause. */
@Injectable()
export class ConnectionTestPages {
  readonly routes: PageRoutes = { 'GET /connection-tests/:id': (request) => this.#finish(request) };

  constructor(private readonly tests: ConnectionTests) {}

  async #finish({ params, query, context }: IssuerRequest): Promise<Answer> {
    const outcome = (await this.tests.finish(params.id ?? '', query.get('result'), context))?.outcome;
    if (!outcome) return message('upstream_expired', 410);
    return message('identity' in outcome ? 'connection_test_passed' : 'connection_test_failed');
  }
}
