import {
  checkNewNames,
  checkPermissions,
  MellonError,
  operators,
  type Administrator,
  type ApplicationSettings,
  type AuthenticatorPolicy,
} from '@mellon/contracts';
import { changedFields, withoutUndefined } from '@mellon/event-store';
import { nextStatus, type Transitions } from '../../kernel/admin-api/transitions.js';
import { needsRevoking, newSecret } from '../secrets/secret.js';
import type {
  ApplicationChanges,
  ApplicationEvent,
  ApplicationIdentity,
  ApplicationStatus,
} from './events.js';
import type { Application } from './state.js';

export type ApplicationAction = 'activate' | 'deactivate' | 'archive';

export const applicationDefaults: Omit<ApplicationSettings, 'name' | 'rpId'> = {
  description: null,
  allowedOrigins: [],
  androidApps: [],
  iosApps: [],
  userVerification: 'required',
  authenticatorAttachment: null,
  allowedAaguids: [],
  attestationRoots: [],
  sessionLifetimeSeconds: 86_400,
  claimsNamespace: 'https://trymellon.dev/claims',
  profileClaims: false,
  apiAudience: null,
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
  selfRecoveryEnabled: true,
  dynamicRegistrationEnabled: false,
  clientMetadataDocumentsEnabled: false,
  dynamicClientResources: [],
  dynamicClientAccess: 'vouched',
  dynamicClientLimit: 1000,
  companyRequired: false,
  companyCreationEnabled: false,
  companyCreatorRoles: [],
};

const transitions: Transitions<ApplicationAction, ApplicationStatus> = {
  activate: { from: ['inactive'], to: 'active' },
  deactivate: { from: ['active'], to: 'inactive' },
  archive: { from: ['active', 'inactive'], to: 'archived' },
};

/** An authenticator can claim any AAGUID, so a list of them protects nothing without attestation roots. */
function checkProvable({ allowedAaguids, attestationRoots }: AuthenticatorPolicy): void {
  if (allowedAaguids.length > 0 && attestationRoots.length === 0)
    throw MellonError.invalid([
      { path: 'attestationRoots', message: "must hold the makers' certificates while AAGUIDs are listed" },
    ]);
}

export function createApplication(
  application: ApplicationIdentity &
    Pick<ApplicationSettings, 'name' | 'rpId'> &
    Partial<ApplicationSettings>,
): ApplicationEvent[] {
  if (application.slug.startsWith(operators.slug) && application.createdBy !== 'mellon')
    throw MellonError.invalid([
      { path: 'slug', message: `must not begin with ${operators.slug}, which is reserved` },
    ]);
  const data = { ...applicationDefaults, ...withoutUndefined(application) };
  checkNewNames(data);
  checkProvable(data);
  return [{ type: 'application.created', data }];
}

/** Administrators' passkeys belong to Mellon's own application, so nobody may change its origins, give it a key or deactivate it. */
export function checkNotMellons({ createdBy }: Pick<Application, 'createdBy'>): void {
  if (createdBy === 'mellon')
    throw new MellonError('forbidden', "This application is Mellon's own, and cannot be changed.");
}

export function checkChangeable({ status, createdBy }: Application): void {
  checkNotMellons({ createdBy });
  if (status === 'archived')
    throw new MellonError('invalid_transition', 'The application is archived, and cannot be changed.');
}

export function updateApplication(application: Application, wanted: ApplicationChanges): ApplicationEvent[] {
  const data = changedFields<ApplicationChanges>(application, wanted);
  if (Object.keys(data).length === 0) return [];
  checkChangeable(application);
  checkNewNames(data);
  checkProvable({ ...application, ...data });
  if (data.rpId && application.rpIdFixed) {
    throw new MellonError(
      'rp_id_fixed',
      `The application has passkeys under ${application.rpId}, and they would work under no other RP ID.`,
      { hint: 'Create another application for the new RP ID.' },
    );
  }
  return [{ type: 'application.updated', data }];
}

export function changeApplicationStatus(
  { status, createdBy }: Application,
  action: ApplicationAction,
): ApplicationEvent[] {
  checkNotMellons({ createdBy });
  return [
    {
      type: 'application.status_changed',
      data: { status: nextStatus('application', transitions, status, action) },
    },
  ];
}

/** Appended with the first use of a passkey, so that it collides with a change of RP ID at the same moment. */
export function fixRpId(application: Application, rpId: string): ApplicationEvent[] {
  if (application.rpId !== rpId) throw rpIdChanged();
  return application.rpIdFixed ? [] : [{ type: 'application.rp_id_fixed', data: { rpId } }];
}

export function issueSecretKey(
  { secretKeys }: Pick<Application, 'secretKeys'>,
  key: Parameters<typeof newSecret>[1],
  now: string,
): ApplicationEvent[] {
  return [{ type: 'application.secret_key_issued', data: newSecret(secretKeys, key, now) }];
}

/** A backend may still trust a key that another tenant once had. So a tenant may choose only a key that no other tenant can have had. */
export function checkChosenKey(publishableKey: string, organizationSlug: string): void {
  if (publishableKey.startsWith(`cli_${organizationSlug}_`)) return;
  throw MellonError.invalid([
    {
      path: 'publishableKey',
      message: `must begin with cli_${organizationSlug}_, unless an operator chooses it`,
    },
  ]);
}

export function supersedeSecretKeys(expiresAt: string): ApplicationEvent[] {
  return [{ type: 'application.secret_keys_superseded', data: { expiresAt } }];
}

export function revokeSecretKey({ secretKeys }: Application, id: string): ApplicationEvent[] {
  return needsRevoking(secretKeys, id) ? [{ type: 'application.secret_key_revoked', data: { id } }] : [];
}

export function rpIdChanged(): MellonError {
  return new MellonError('invalid_credential', "The application's RP ID has changed. Start again.");
}

export function endApplicationSessions(): ApplicationEvent[] {
  return [{ type: 'application.sessions_ended', data: {} }];
}

/** Any user can then take these roles, so whoever names them must be able to give them. */
export function checkCreatorRoles(
  administrator: Administrator,
  {
    definitions,
    companyCreatorRoles: before,
  }: Pick<Application, 'companyCreatorRoles'> & { definitions: { role: { slug: string }[] } },
  wanted: string[] = [],
): void {
  const added = wanted.filter((slug) => !before.includes(slug));
  if (added.length > 0) checkPermissions(administrator, ['role:assign'], "To name a creator's roles, one");
  const unknown = added.find((slug) => !definitions.role.some((role) => role.slug === slug));
  if (unknown)
    throw MellonError.invalid([
      { path: 'companyCreatorRoles', message: `names "${unknown}", and the application has no such role` },
    ]);
}
