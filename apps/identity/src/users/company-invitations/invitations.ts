import { randomUUIDv7 } from 'node:crypto';
import { MellonError, type CallContext, type ShownInvitation } from '@mellon/contracts';
import {
  change,
  Database,
  EventStore,
  existing,
  newStream,
  takeTurn,
  type Change,
  type Sql,
} from '@mellon/event-store';
import { addSeconds, Clock, seconds, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { ServerConfig } from '../../kernel/config/server-config.js';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import type { ActiveCompany } from '../../tenancy/companies/directory.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { OwnDomains } from '../../tenancy/own-domains/directory.js';
import type { Account } from '../accounts/account.js';
import { RoleSets } from '../assignments/role-sets.js';
import { CodeDigits } from '../codes/digits.js';
import { mailboxOf } from '../codes/mail-allowance.js';
import {
  isOpen,
  noSuchInvitation,
  resendInvitation,
  revokeInvitation,
  sendInvitation,
  type CompanyInvitation,
  type InvitationFacts,
} from './decider.js';
import { companyInvitationStream } from './stream.js';

const mostOpen = 500;

const openInvitations = `select id, email from identity.company_invitations where company_id = $1 and state = 'pending' and expires_at > $2`;

const memberWithAddress = `
  select from identity.users u join identity.memberships m on m.user_id = u.id where u.organization_id = $1 and u.email = $2 and m.company_id = $3`;

// An earlier address may be somebody else's by now, so of its invitations only those count that this user accepted.
const ofUser = `
  select id from identity.company_invitations where organization_id = $1 and email = $2
  union
  select id from identity.company_invitations i
  where organization_id = $1 and email = any (array(select personal ->> 'email' from identity.events where stream_id = $3))
    and exists (select from identity.events where stream_id = i.id and type = 'invitation.accepted' and data ->> 'userId' = $3::text)`;

/** The invitations that a user has had, which go when the user is erased. */
export async function invitationsTo(
  { id: userId, organizationId, email }: { id: string; organizationId: string; email: string | null },
  sql: Sql,
): Promise<string[]> {
  const found = await sql.query<{ id: string }>(ofUser, [organizationId, email, userId]);
  return found.map(({ id }) => id);
}

/** For a member who goes, whom an unused link would bring back. */
export async function revokeInvitationsOf(account: Account, companyId: string): Promise<Change[]> {
  const { user, sql, now } = account;
  const open = await sql.query<{ id: string; email: string }>(`${openInvitations} and email = $3`, [
    companyId,
    now,
    user.email,
  ]);
  return account.decideAll(
    companyInvitationStream,
    open.map(({ id }) => id),
    (each) => revokeInvitation(each, now),
  );
}

/** Sends, lists and withdraws a company's invitations. Nothing here says whether an address has an account. */
@Injectable()
export class CompanyInvitations {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly organizations: OrganizationDirectory,
    private readonly roleSets: RoleSets,
    private readonly digits: CodeDigits,
    private readonly shortLived: ShortLivedStore,
    private readonly keyring: MasterKeyring,
    private readonly config: ServerConfig,
    private readonly domains: OwnDomains,
    private readonly clock: Clock,
  ) {}

  async send(
    company: ActiveCompany,
    email: string,
    wanted: Omit<InvitationFacts, 'organizationId' | 'companyId'>,
    context: CallContext,
  ): Promise<ShownInvitation> {
    const { id: companyId, organizationId } = company;
    if ((await this.database.query(memberWithAddress, [organizationId, email, companyId])).length > 0)
      throw new MellonError('already_exists', 'Somebody with this address is a member already.');
    const id = randomUUIDv7();
    const expiresAt = await this.#prepareMail(company, { id, email }, context);

    const sent = await this.unitOfWork.run(context, async (transaction) => {
      const { sql, now } = transaction;
      await takeTurn(sql, `invitations of ${companyId}`);
      const open = await sql.query<{ id: string; email: string }>(openInvitations, [companyId, now]);
      const earlier = open.filter((each) => each.email === email).map((each) => each.id);
      if (open.length - earlier.length >= mostOpen)
        throw new MellonError('limit_reached', `A company may have ${mostOpen} open invitations at most.`);
      const created = change(
        newStream(companyInvitationStream, id),
        sendInvitation({ ...wanted, organizationId, companyId }, email, expiresAt),
        now,
      );
      await transaction.commit([
        ...(await transaction.decideAll(companyInvitationStream, earlier, (each) =>
          revokeInvitation(each, now),
        )),
        created,
      ]);
      return created.state;
    });
    return existing((await this.#show([sent]))[0]);
  }

  async resend(company: ActiveCompany, id: string, context: CallContext): Promise<ShownInvitation> {
    const invitation = await this.getOpen(company, id);
    const expiresAt = await this.#prepareMail(company, invitation, context);
    const { actor } = context;
    const invitedBy = (actor.type === 'company_admin' ? actor.id : undefined) ?? invitation.invitedBy;
    const sent = await this.store.execute(companyInvitationStream, id, context, (state, now) =>
      resendInvitation(existing(state), { expiresAt, invitedBy }, now),
    );
    return existing((await this.#show([sent]))[0]);
  }

  async revoke(company: ActiveCompany, id: string, context: CallContext): Promise<void> {
    await this.getOpen(company, id);
    await this.store.execute(companyInvitationStream, id, context, (state, now) =>
      revokeInvitation(existing(state), now),
    );
  }

  async list({ id }: ActiveCompany): Promise<ShownInvitation[]> {
    const open = await this.database.query<{ id: string; email: string }>(openInvitations, [
      id,
      this.clock.now(),
    ]);
    const streams = await this.store.loadAll(
      companyInvitationStream,
      open.map((each) => each.id),
    );
    return this.#show(
      streams.map(({ state }) => existing(state)).sort((one, other) => other.id.localeCompare(one.id)),
    );
  }

  async getOpen(company: ActiveCompany, id: string): Promise<CompanyInvitation> {
    const invitation = await this.#load(company.organizationId, id);
    if (invitation?.companyId !== company.id || !isOpen(invitation, this.clock.timestamp()))
      throw noSuchInvitation();
    return invitation;
  }

  /** The invitation that a link stands for, in whatever state it is. */
  async ofLink(organizationId: string, token: string): Promise<CompanyInvitation | undefined> {
    const id = this.digits.codeOfLink(token, 'company');
    return id === undefined ? undefined : this.#load(organizationId, id);
  }

  async #load(organizationId: string, id: string): Promise<CompanyInvitation | undefined> {
    const [row] = await this.database.query<object>(
      'select from identity.company_invitations where id = $1 and organization_id = $2',
      [id, organizationId],
    );
    return row && (await this.store.load(companyInvitationStream, id)).state;
  }

  /** The link goes to Redis first, since `notifier` may be quick. Resolves to when it expires. */
  async #prepareMail(
    company: ActiveCompany,
    { id, email }: { id: string; email: string },
    { actor }: CallContext,
  ): Promise<string> {
    const mailbox = mailboxOf(email);
    // Anybody may be able to create companies, so a mailbox and a sender each have a limit across all of them.
    const limits: [name: string, mails: number][] = [[`${company.id} ${mailbox}`, 5]];
    if (actor.type === 'company_admin')
      limits.push(
        // Strangers' companies must not use up what the others may send.
        [`${company.organizationId} ${String(company.vouches)} ${mailbox}`, 20],
        [`by ${actor.id ?? ''}`, company.vouches ? 200 : 30],
      );
    for (const [name, most] of limits) {
      const { count, resetsInMs } = await this.shortLived.tally(
        `company-invitations:${this.keyring.authenticate(name)}`,
        seconds.day * 1000,
      );
      if (count > most)
        throw new MellonError(
          'rate_limit_exceeded',
          'Too many invitations have been sent. Try again later.',
          { retryAfterSeconds: Math.ceil(resetsInMs / 1000) },
        );
    }

    const organization = await this.organizations.get(company.organizationId, {});
    const lifetimeSeconds = (await this.config.recent()).invitation_ttl;
    const url = `${await this.domains.linkBase(organization)}/join`;
    await this.digits.generate(id, email, {
      url,
      lifetimeSeconds,
      boundTo: 'company',
      company: company.name,
    });
    return addSeconds(this.clock.now(), lifetimeSeconds).toISOString();
  }

  async #show(invitations: CompanyInvitation[]): Promise<ShownInvitation[]> {
    const known = await this.roleSets.describe(invitations.flatMap(({ roleIds }) => Object.keys(roleIds)));
    return invitations.map(({ id, email, isAdmin, roleIds, createdAt, expiresAt }) => {
      const roles = known.filter((role) => role.id in roleIds);
      return {
        id,
        email,
        admin: isAdmin,
        roleIds: roles.map((role) => role.id),
        roles,
        createdAt,
        expiresAt,
      };
    });
  }
}
