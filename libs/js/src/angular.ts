import { inject, InjectionToken, type Provider } from '@angular/core';
import type { EnrollOptions, EnrollResult } from './enrollment.js';
import type { Result } from './errors.js';
import type { Mellon } from './mellon.js';
import type { SignInOptions, SignInResult, SignUpOptions, SignUpResult } from './passkeys.js';

export const MELLON_CLIENT = new InjectionToken<Mellon>('MELLON_CLIENT');

// Not `@Injectable`: built without Angular's compiler, that would need the JIT compiler in every app.
export class MellonService {
  readonly client: Mellon = inject(MELLON_CLIENT);

  signUp(options?: SignUpOptions): Promise<Result<SignUpResult>> {
    return this.client.signUp(options);
  }

  signIn(options?: SignInOptions): Promise<Result<SignInResult>> {
    return this.client.signIn(options);
  }

  enroll(options: EnrollOptions): Promise<Result<EnrollResult>> {
    return this.client.enroll(options);
  }

  getContextHash(): string {
    return this.client.getContextHash();
  }
}

/** Provides `MellonService` and `MELLON_CLIENT`. */
export function provideMellon(client: Mellon): Provider[] {
  return [
    { provide: MELLON_CLIENT, useValue: client },
    { provide: MellonService, useFactory: () => new MellonService() },
  ];
}

export {
  MELLON_CLIENT as TRYMELLON_CLIENT,
  MellonService as TryMellonService,
  provideMellon as provideTryMellon,
};
