import { Readiness, ShortLivedStore, type ServiceDefinition } from '@mellon/service';
import { Module, type OnModuleInit } from '@nestjs/common';
import { Ceremonies } from './ceremonies.js';
import { FailureReports } from './failure-reports.js';
import { SignInController } from './sign-in.controller.js';
import { SignUpController } from './sign-up.controller.js';

@Module({ controllers: [SignInController, SignUpController], providers: [Ceremonies, FailureReports] })
class CeremonyModule implements OnModuleInit {
  constructor(
    private readonly readiness: Readiness,
    private readonly store: ShortLivedStore,
  ) {}

  onModuleInit(): void {
    this.readiness.require('short-lived-store', () => this.store.ping());
  }
}

export const service: ServiceDefinition = {
  name: 'ceremony',
  module: CeremonyModule,
  settings: [],
  needs: ['short-lived-store', 'event-bus'],
};
