import { Injectable } from '@nestjs/common';
import { message, type PageRoutes } from '../hosting/answer.js';

/** `ceremony` has no pages, and sends a browser here whose `state` it does not know. */
@Injectable()
export class UpstreamExpiredPages {
  readonly routes: PageRoutes = {
    'GET /upstream-expired': () => Promise.resolve(message('upstream_expired', 410)),
  };
}
