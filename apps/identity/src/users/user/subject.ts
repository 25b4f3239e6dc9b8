import type { UserType } from '@mellon/contracts';
import type { User } from './state.js';

/** The user whom a session, a code or a ticket is about. */
export interface Subject {
  organizationId: string;
  applicationId: string;
  userId: string;
  userType: UserType;
}

export interface SubjectIds {
  tenant_id: string;
  application_id: string;
  user_id: string;
  external_user_id: string;
  user_type: UserType;
}

export function subjectOf({ id, organizationId, userType }: User, applicationId: string): Subject {
  return { organizationId, applicationId, userId: id, userType };
}

/** As published events name them. */
export function idsOf(subject: Subject & { externalUserId: string }): SubjectIds {
  return {
    tenant_id: subject.organizationId,
    application_id: subject.applicationId,
    user_id: subject.userId,
    external_user_id: subject.externalUserId,
    user_type: subject.userType,
  };
}
