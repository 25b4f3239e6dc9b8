import { MellonError } from '@mellon/contracts';
import { changedFields, existing, type Recorded } from '@mellon/event-store';
import type { ApplicationEvent, ApplicationIdentity, ApplicationSettings } from './events.js';

export type ApplicationStatus = 'active' | 'inactive' | 'archived';

export interface Application extends ApplicationIdentity, ApplicationSettings {
  id: string;
  status: ApplicationStatus;
  rpIdFixed: boolean;
  secretKeys: { id: string; createdAt: string }[];
  createdAt: string;
  updatedAt: string;
}

const defaults = {
  description: null,
  allowedOrigins: [],
  userVerification: 'required',
  sessionLifetimeSeconds: 86_400,
  qrEnabled: true,
  primaryQrBaseUrl: null,
  qrSameNetworkOnly: false,
  qrNumberMatching: false,
  bridgeEnabled: true,
  enrollmentEnabled: false,
  enrollmentTtlSeconds: 300,
  enrollmentMaxTickets: 100,
  emailCodesEnabled: true,
  otpRecoveryEnabled: true,
} satisfies Partial<ApplicationSettings>;

export function evolve(state: Application | undefined, event: Recorded<ApplicationEvent>): Application {
  const { occurredAt } = event;
  switch (event.type) {
    case 'application.created':
      return {
        ...event.data,
        id: event.streamId,
        status: 'active',
        rpIdFixed: false,
        secretKeys: [],
        createdAt: occurredAt,
        updatedAt: occurredAt,
      };
    case 'application.updated':
      return { ...existing(state), ...event.data, updatedAt: occurredAt };
    case 'application.rp_id_fixed':
      return { ...existing(state), rpIdFixed: true };
    case 'application.secret_key_issued': {
      const application = existing(state);
      const key = { id: event.data.keyId, createdAt: occurredAt };
      return { ...application, secretKeys: [...application.secretKeys, key] };
    }
  }
}

export function createApplication(
  application: ApplicationIdentity &
    Pick<ApplicationSettings, 'name' | 'rpId'> &
    Partial<ApplicationSettings>,
  firstKeyId: string,
): ApplicationEvent[] {
  return [
    { type: 'application.created', data: { ...defaults, ...application } },
    ...issueSecretKey(firstKeyId),
  ];
}

export function updateApplication(
  application: Application,
  wanted: Partial<ApplicationSettings>,
): ApplicationEvent[] {
  const data = changedFields<ApplicationSettings>(application, wanted);
  if (data.rpId && application.rpIdFixed) {
    throw new MellonError(
      'rp_id_fixed',
      `The application has passkeys under ${application.rpId}, and they would work under no other RP ID.`,
      { hint: 'Create another application for the new RP ID.' },
    );
  }
  return Object.keys(data).length > 0 ? [{ type: 'application.updated', data }] : [];
}

/** Appended with the first use of a passkey, so that it collides with a change of RP ID at the same moment. */
export function fixRpId(application: Application, rpId: string): ApplicationEvent[] {
  if (application.rpId !== rpId) throw rpIdChanged();
  return application.rpIdFixed ? [] : [{ type: 'application.rp_id_fixed', data: { rpId } }];
}

export function issueSecretKey(keyId: string): ApplicationEvent[] {
  return [{ type: 'application.secret_key_issued', data: { keyId } }];
}

export function rpIdChanged(): MellonError {
  return new MellonError('invalid_credential', "The application's RP ID has changed. Start again.");
}
