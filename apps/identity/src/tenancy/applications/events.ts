import type { ApplicationSettings } from '@mellon/contracts';
import type { SecretFacts } from '../secrets/secret.js';
import type { DefinitionEvent } from './definitions/events.js';
import type { HookEvent } from './hook-state.js';

export type ApplicationStatus = 'active' | 'inactive' | 'archived';

export interface ApplicationIdentity {
  organizationId: string;
  slug: string;
  publishableKey: string;
  /** A tenant's application can mint tokens for any external id, so backends must not trust it unasked. */
  createdBy: 'operator' | 'tenant' | 'mellon';
}

export type ApplicationChanges = Partial<ApplicationSettings & Pick<ApplicationIdentity, 'publishableKey'>>;

export type ApplicationEvent =
  /** An application of 0.1.0 has no `selfRecoveryEnabled`: only its backend could start a recovery, and that stays so. */
  | {
      type: 'application.created';
      data: ApplicationIdentity &
        Omit<ApplicationSettings, 'selfRecoveryEnabled'> & { selfRecoveryEnabled?: boolean };
    }
  | { type: 'application.updated'; data: ApplicationChanges }
  | { type: 'application.status_changed'; data: { status: ApplicationStatus } }
  | { type: 'application.rp_id_fixed'; data: { rpId: string } }
  | { type: 'application.sessions_ended'; data: object }
  | { type: 'application.secret_key_issued'; data: SecretFacts }
  | { type: 'application.secret_key_revoked'; data: { id: string } }
  /** The time at which all earlier keys expire, unless they do so sooner. */
  | { type: 'application.secret_keys_superseded'; data: { expiresAt: string } }
  | DefinitionEvent
  | HookEvent;
