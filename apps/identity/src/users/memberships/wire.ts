import type { Member, NamedRole, OutputOf, routes, ShownInvitation } from '@mellon/contracts';

// What `/v1` shows, which is one application's view.

const slugsIn = (applicationId: string, roles: NamedRole[]): string[] =>
  roles.filter((role) => role.applicationId === applicationId).map(({ slug }) => slug);

export function wireMember(
  { userId, email, name, admin, roles, joinedAt }: Member,
  applicationId: string,
): OutputOf<typeof routes.updateOwnMember> {
  return { user_id: userId, email, name, admin, roles: slugsIn(applicationId, roles), joined_at: joinedAt };
}

export function wireMembership(
  member: Member,
  applicationId: string,
): OutputOf<typeof routes.createOwnCompany> {
  const { admin, roles, joined_at } = wireMember(member, applicationId);
  return {
    company_id: member.companyId,
    slug: member.companySlug,
    name: member.companyName,
    admin,
    roles,
    joined_at,
  };
}

export function wireInvitation(
  { id, email, admin, roles, createdAt, expiresAt }: ShownInvitation,
  applicationId: string,
): OutputOf<typeof routes.inviteOwnMember> {
  return {
    invitation_id: id,
    email,
    admin,
    roles: slugsIn(applicationId, roles),
    created_at: createdAt,
    expires_at: expiresAt,
  };
}
