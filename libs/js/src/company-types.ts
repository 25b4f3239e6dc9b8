/** What somebody holds in a company. */
export interface Standing {
  /** They manage the company's members. */
  admin: boolean;
  /** The slugs of their roles in this application. */
  roles: string[];
}

export interface Membership extends Standing {
  companyId: string;
  slug: string;
  name: string;
  joinedAt: string;
}

export interface Person {
  userId: string;
  email: string | null;
  name: string | null;
}

export interface Member extends Person, Standing {
  joinedAt: string;
}

export interface Invitation extends Standing {
  invitationId: string;
  email: string;
  createdAt: string;
  expiresAt: string;
}

export interface InviteOptions extends Partial<Standing> {
  email: string;
  /** Where the link leads in the end, under one of the application's origins. */
  returnUrl?: string;
}

export interface AuditEntry {
  id: string;
  type: string;
  createdAt: string;
  /** It is `null` unless a member acted. */
  actor: Person | null;
  /** Whom it is about. */
  user: Person | null;
  /** An invitation's address, while that is kept. */
  invited: string | null;
  admin: boolean | null;
  roles: string[] | null;
  reason: string | null;
}

export interface PageOptions {
  /** From 1 to 100. The default is 25. */
  limit?: number;
  /** The `nextCursor` of the page before. */
  cursor?: string;
}

export interface SearchOptions extends PageOptions {
  /** Any part of a name or an address. */
  search?: string;
}

export interface CompanyList {
  companies: Membership[];
  nextCursor?: string;
  /** Whether the application lets users create companies. */
  canCreate: boolean;
}

export interface MemberList {
  members: Member[];
  nextCursor?: string;
  /** Those that this administrator may give and take. */
  grantableRoles: { slug: string; name: string }[];
}

export interface AuditPage {
  entries: AuditEntry[];
  nextCursor?: string;
}
