import type { Announcement, Input } from '@mellon/contracts';
import { subjectClaims, type Claims, type ClaimSubject } from '../../tokens/claims/claims.js';
import { epochSeconds, issuedAt } from '../../tokens/issuing/session-tokens.js';

interface ActionApproval extends Pick<Input<'signAction'>, 'action' | 'passkeyId' | 'proof'> {
  session: ClaimSubject & { sessionId: string };
  now: string;
}

const lifetimeSeconds = 120;

export function actionSigned({ session, action, passkeyId }: ActionApproval): Announcement {
  const data = {
    tenant_id: session.organizationId,
    application_id: session.applicationId,
    user_id: session.userId,
    session_id: session.sessionId,
    action_id: action.id,
    action_type: action.type,
    payload_hash: action.payloadHash,
    passkey_id: passkeyId,
  };
  return { type: 'action.signed', data };
}

/** It has neither the API's audience nor `tenant_id`, so that no verifier takes it for a session token. */
export function actionClaims({ session, action, proof, now }: ActionApproval, issuer: string): Claims {
  return {
    ...subjectClaims(session),
    iss: issuer,
    aud: `urn:mellon:action:${session.applicationId}`,
    jti: action.id,
    token_use: 'action',
    iat: issuedAt(now),
    exp: epochSeconds(now) + lifetimeSeconds,
    sid: session.sessionId,
    credential_id: proof.credentialId,
    amr: proof.userVerified ? ['passkey', 'mfa'] : ['passkey'],
    action_type: action.type,
    payload_hash: action.payloadHash,
  };
}
