import { hasCode, identityCalls, MellonError, type CallContext, type Route } from '@mellon/contracts';
import { Logger, Peers } from '@mellon/service';
import { Injectable } from '@nestjs/common';

// The sign-in routes, with their names in `auth.failed`. The first match is used.
const attempts: [path: RegExp, method: string, purpose: string][] = [
  [/^\/v1\/passkeys\/register\//, 'passkey', 'sign_up'],
  [/^\/v1\/(passkeys|login\/passkey)\//, 'passkey', 'sign_in'],
  [/^\/v1\/auth\/cross-device\/.*registration/, 'qr', 'sign_up'],
  [/^\/v1\/(auth\/cross-device\/|login\/qr)/, 'qr', 'sign_in'],
  [/^\/v1\/auth-bridge\//, 'bridge', 'sign_in'],
  [/^\/v1\/enrollment-bridge\//, 'bridge', 'enroll'],
  [/^\/v1\/enrollment\/register/, 'passkey', 'enroll'],
  [/^\/v1\/fallback\/email\//, 'email_code', 'sign_in'],
  [/^\/v1\/users\/recovery\//, 'email_code', 'recover'],
];

/** Has `identity` record the sign-ins that are turned away here, which no other service gets to see. */
@Injectable()
export class RefusalReports {
  constructor(
    private readonly peers: Peers,
    private readonly logger: Logger,
  ) {}

  async report(error: unknown, key: string, { path }: Route, context: CallContext): Promise<void> {
    if (!hasCode(error, 'origin_not_allowed', 'application_not_found', 'tenant_inactive')) return;
    const [, method, purpose] = attempts.find(([pattern]) => pattern.test(path)) ?? [];
    if (!method || !purpose) return;
    const reason = MellonError.from(error).code;
    await this.peers
      .call(identityCalls.recordRefusal, { key, method, purpose, reason }, context)
      .catch((cause: unknown) =>
        this.logger.warn({ requestId: context.requestId, error: cause }, 'A refusal was not recorded'),
      );
  }
}
