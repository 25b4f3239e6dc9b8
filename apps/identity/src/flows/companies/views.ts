import { readableAddress, type Member, type NamedRole, type TrailEntry } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { RoleSets } from '../../users/assignments/role-sets.js';
import { CompanyInvitations } from '../../users/company-invitations/invitations.js';
import { MemberDirectory, nextCursorOf, stretchQuery } from '../../users/memberships/directory.js';
import type { CurrentUser } from '../account/self-service.js';
import type { Page } from '../hosting/answer.js';
import { Renderer } from '../hosting/renderer.js';
import type { Administered } from './administration.js';
import { searchIn, tickedIn } from './forms.js';
import { readTrail } from './trail.js';

const namesOf = (roles: NamedRole[]): string => roles.map(({ name }) => name).join(', ');

const whoIs = ({ email, name, user_id }: NonNullable<TrailEntry['user']>): string =>
  email ? readableAddress(email) : (name ?? user_id);

const shownMember = (member: Member): object => ({
  ...member,
  who: whoIs({ ...member, user_id: member.userId }),
  roleNames: namesOf(member.roles),
});

/** The link to a list's next page. */
function laterLink(cursor: string | undefined, search?: string): string | undefined {
  return cursor && `?${new URLSearchParams({ cursor, ...(search && { search }) }).toString()}`;
}

/** Gathers what the pages of companies show. */
@Injectable()
export class CompanyViews {
  constructor(
    private readonly database: Database,
    private readonly activeApplications: ActiveApplications,
    private readonly roleSets: RoleSets,
    private readonly members: MemberDirectory,
    private readonly invitations: CompanyInvitations,
    private readonly renderer: Renderer,
  ) {}

  async list({ userId, applicationId }: CurrentUser, { query }: IssuerRequest): Promise<Page> {
    const found = await this.members.ofUser(
      userId,
      stretchQuery({ limit: 25, cursor: query.get('cursor') ?? undefined }),
    );
    const { companyCreationEnabled: canCreate } = await this.activeApplications.get(applicationId);
    return {
      page: 'companies',
      data: { companies: found.data.map(shownMember), later: laterLink(nextCursorOf(found)), canCreate },
    };
  }

  async company({ company, grantable }: Administered, request: IssuerRequest): Promise<Page> {
    const search = searchIn(request.query);
    const found = await this.members.ofCompany(
      company.id,
      stretchQuery({ limit: 25, search, cursor: request.query.get('cursor') ?? undefined }),
    );
    const later = laterLink(nextCursorOf(found), search);
    const when = this.renderer.timesFor(request);
    const invitations = (await this.invitations.list(company)).map((each) => ({
      ...each,
      email: readableAddress(each.email),
      roleNames: namesOf(each.roles),
      expires: when(each.expiresAt),
    }));
    // An invitation that has been refused keeps its boxes.
    const ticked = request.raw.method === 'POST' ? tickedIn(request, grantable) : undefined;
    const roles = (await this.roleSets.describe(Object.keys(grantable))).map((role) => ({
      ...role,
      isHeld: ticked && role.id in ticked.roleIds,
    }));
    const members = found.data.map(shownMember);
    const hasSearch = search !== undefined || later !== undefined;
    return {
      page: 'company',
      data: { company, members, search, hasSearch, later, invitations, roles, admin: ticked?.isAdmin },
    };
  }

  async member({ company, grantable }: Administered, userId: string): Promise<Page> {
    const member = await this.members.get(company.id, userId);
    const roles = (await this.roleSets.describe(Object.keys(grantable))).map((role) => ({
      ...role,
      isHeld: member.roleIds.includes(role.id),
    }));
    const others = namesOf(member.roles.filter(({ id }) => !(id in grantable)));
    return {
      page: 'company-member',
      data: { company, member: shownMember(member), admin: member.admin, roles, others },
    };
  }

  async trail({ company }: Administered, request: IssuerRequest): Promise<Page> {
    const { entries, next_cursor } = await readTrail(this.database, company.id, {
      limit: 50,
      cursor: request.query.get('cursor') ?? undefined,
    });
    const when = this.renderer.timesFor(request);
    const shown = entries.map(({ type, created_at, actor, user, invited, roles, admin }) => ({
      phrase: `company-trail.${type}`,
      who: user ? whoIs(user) : readableAddress(invited ?? '—'),
      by: actor && actor.user_id !== user?.user_id && whoIs(actor),
      time: when(created_at),
      roleNames: roles?.join(', '),
      admin,
    }));
    return { page: 'company-trail', data: { company, entries: shown, later: laterLink(next_cursor) } };
  }
}
