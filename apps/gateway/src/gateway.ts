import { join } from 'node:path';
import {
  LoadSettings,
  Logger,
  Metrics,
  Peers,
  Readiness,
  ShortLivedStore,
  StrangerLimits,
  StrangerLimitSettings,
  Tracing,
  type ServiceDefinition,
} from '@mellon/service';
import { Module, type OnModuleInit } from '@nestjs/common';
import type { FastifyInstance } from 'fastify';
import { DomainCache } from './access/domain-cache.js';
import { Gatekeeper } from './access/gatekeeper.js';
import { KeyCache } from './access/key-cache.js';
import { RateLimits } from './access/rate-limits.js';
import { RefusalReports } from './access/refusal-reports.js';
import { Admission } from './admission/admission.js';
import { KnownTenants } from './admission/known-tenants.js';
import { slowRefusals } from './admission/slow-refusals.js';
import { CeremonyRelay } from './ceremony-relay.js';
import { DescriptionsController } from './descriptions.controller.js';
import { confineAdministration } from './http/admin-port.js';
import { serveConsole } from './http/console.js';
import { selectOwnDomains } from './http/own-domains.js';
import { createPublicServer } from './http/public-server.js';
import { serveReference } from './http/reference.js';
import { PublicErrorFilter } from './http/refusals.js';
import { addResponseHeaders } from './http/response-headers.js';
import { watchRequests } from './http/request-watch.js';
import { serveSdkBundles } from './http/sdk-bundles.js';
import { serveStaticFiles } from './http/static-files.js';
import { IssuerRelay } from './issuer-relay.js';
import { PageRelay } from './page-relay.js';
import { RepeatedForms } from './repeated-forms.js';
import { Router } from './router.js';
import { GatewaySettings } from './settings.js';

@Module({
  controllers: [DescriptionsController],
  providers: [
    Admission,
    CeremonyRelay,
    DomainCache,
    Gatekeeper,
    IssuerRelay,
    KeyCache,
    KnownTenants,
    PageRelay,
    RateLimits,
    RefusalReports,
    RepeatedForms,
    Router,
    StrangerLimits,
  ],
})
class GatewayModule implements OnModuleInit {
  constructor(
    private readonly readiness: Readiness,
    private readonly peers: Peers,
    private readonly store: ShortLivedStore,
  ) {}

  /** Ready means that a person can sign in. */
  onModuleInit(): void {
    this.readiness.require('short-lived-store', () => this.store.ping());
    this.readiness.require('identity', () => this.peers.checkReady('identity'));
    this.readiness.require('ceremony', () => this.peers.checkReady('ceremony'));
  }
}

export interface GatewayOptions {
  /** Holds the built SDK and pages. */
  publicDirectory: string;
  /** Adds routes that are no part of the product, such as the demo. */
  extend?: (server: FastifyInstance) => Promise<void>;
}

export function defineGateway({ publicDirectory, extend }: GatewayOptions): ServiceDefinition {
  return {
    name: 'gateway',
    module: GatewayModule,
    settings: [GatewaySettings, LoadSettings, StrangerLimitSettings],
    needs: ['short-lived-store'],
    publicServer: {
      create: (environment) => createPublicServer(new GatewaySettings(environment)),
      async prepare(app) {
        const server = app.getHttpAdapter().getInstance();
        const logger = app.get(Logger);
        app.useGlobalFilters(new PublicErrorFilter(logger));
        const settings = app.get(GatewaySettings);
        addResponseHeaders(server, settings);
        slowRefusals(server);
        watchRequests(server, { logger, metrics: app.get(Metrics), tracing: app.get(Tracing) });
        if (settings.MELLON_ADMIN_PORT)
          confineAdministration(server, settings.HOST, settings.MELLON_ADMIN_PORT);
        selectOwnDomains(server, app.get(DomainCache), settings.MELLON_PUBLIC_URL, logger);
        app.get(Router).mount(server);
        await serveStaticFiles(server, publicDirectory);
        serveReference(server, join(publicDirectory, 'assets/reference'));
        await serveConsole(server, join(publicDirectory, 'console'));
        await serveSdkBundles(server, join(publicDirectory, 'sdk'), settings.MELLON_PUBLIC_URL);
        await app.get(CeremonyRelay).mount(server);
        await app.get(IssuerRelay).mount(server);
        await extend?.(server);
        // Last, since it adds a root page only where there is none.
        app.get(PageRelay).mount(server);
      },
    },
  };
}
