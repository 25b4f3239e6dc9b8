import { MellonError, type CompanyName, type UserType } from '@mellon/contracts';

/** Everything that a session's validity rests on, as it stands now. */
export interface SessionStanding {
  ended: boolean;
  organizationActive: boolean;
  applicationActive: boolean;
  userActive: boolean;
  applicationId: string;
  applicationCreatedBy: string;
  allowedOrigins: string[];
  organizationId: string;
  organizationSlug: string;
  publishClientDetails: boolean;
  userId: string;
  externalUserId: string;
  userType: UserType;
  company: CompanyName | null;
}

export interface Audience {
  applicationId: string | undefined;
  /** The slug of the organization whose tokens pass without an application's id, if there is one. */
  defaultOrganization: string | undefined;
}

export function checkSession(
  standing: SessionStanding | undefined,
  origin: string | undefined,
): asserts standing is SessionStanding {
  if (standing?.userActive === false)
    throw new MellonError('user_not_found', 'The user is gone or inactive.');
  if (!standing || standing.ended || !standing.organizationActive || !standing.applicationActive) {
    throw new MellonError('invalid_session_token', 'The session has ended.');
  }

  if (origin !== undefined && !standing.allowedOrigins.includes(origin)) {
    throw new MellonError(
      'origin_not_allowed',
      `The token's application does not allow the origin ${origin}.`,
    );
  }
}

export function checkAudience(
  standing: SessionStanding,
  { applicationId, defaultOrganization }: Audience,
): void {
  if (applicationId === undefined) {
    // Any tenant could otherwise sign in its own "user_123" and be taken for the backend's.
    if (standing.organizationSlug !== defaultOrganization || standing.applicationCreatedBy !== 'operator') {
      throw new MellonError(
        'invalid_session_token',
        "Validate this token with your application's id: add ?app_id=…, or put /apps/{app_id} before /v1.",
      );
    }
  } else if (applicationId.toLowerCase() !== standing.applicationId) {
    throw new MellonError(
      'invalid_session_token',
      'The token belongs to another application than app_id names.',
    );
  }
}
