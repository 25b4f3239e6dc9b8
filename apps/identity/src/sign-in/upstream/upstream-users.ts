import { randomUUIDv7 } from 'node:crypto';
import {
  hasCode,
  type CallContext,
  type SignUpRules,
  type UpstreamIdentity,
  type UserProfile,
} from '@mellon/contracts';
import { change, Database, newStream } from '@mellon/event-store';
import { StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import type { Company } from '../../tenancy/companies/decider.js';
import { Connections } from '../../tenancy/connections/connections.js';
import type { Connection } from '../../tenancy/connections/decider.js';
import { soleConnectionFor } from '../../tenancy/connections/sso-only.js';
import { domainOf, provedDomains } from '../../tenancy/domains/claims.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { Companies } from '../../users/companies/companies.js';
import { Identities } from '../../users/identities/identities.js';
import { Memberships } from '../../users/memberships/memberships.js';
import { checkNamesGiven, checkSignUp } from '../../users/sign-ups/decider.js';
import { UserDirectory } from '../../users/user/directory.js';
import { identityLinked } from '../../users/user/identities.js';
import type { User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { Newcomers, type Newcomer } from '../hooks/newcomers.js';
import { ssoRequired } from '../pipeline/sso-only.js';
import { EnterpriseSync, type Provider } from './enterprise-sync.js';
import { doubtsAddress, mappedProfile } from './mapping.js';
import { ProvisionedUsers } from './provisioned-users.js';

/** Somebody whom a provider has authenticated, and whom Mellon may not know yet. */
export type Arrival = UpstreamIdentity & { connectionId: string };

/** Where they arrive. */
export interface Door extends Pick<Newcomer, 'hooks' | 'client'> {
  organizationId: string;
  applicationId: string;
  offersSignUp: boolean;
  /** What they have told a sign-up form, if they have seen one. */
  filled?: { names: Partial<UserProfile>; acceptsTerms: boolean };
}

export type Resolution =
  | { type: 'user'; user: User; isNew?: true }
  /** This user has the address. With `meetsSso`, the provider is their only way in, and has proved that address. */
  | { type: 'link'; userId: string; meetsSso: boolean }
  /** The organization asks for terms or names. */
  | { type: 'form' }
  | { type: 'no_account' };

/**
 * A connection speaks for its proved domains, unless the provider itself doubts the address. Any Entra tenant can name
 * any. A company's provider is run by a customer, and so speaks for no other domain.
 */
function asUnderstoodBy(connection: Connection, arrival: Arrival, company: Company | undefined): Arrival {
  const { email, isEmailTrusted } = arrival;
  const domains = [...provedDomains(connection), ...(company ? provedDomains(company) : [])];
  const isInDomain = email !== undefined && domains.includes(domainOf(email));
  const isOwn = isInDomain && connection.type !== 'microsoft' && !doubtsAddress(arrival);
  return {
    ...arrival,
    isEmailTrusted: isOwn || (isEmailTrusted && (isInDomain || !company)),
    profile: mappedProfile(arrival, connection.profileMappings),
  };
}

/** A connection that is no longer an enterprise one still withdraws the roles that it gave. */
const holdsRolesOf = ({ id }: Connection, { roleIds, mappedRoles }: User): boolean =>
  Object.keys(roleIds).some((roleId) => mappedRoles[roleId]?.connectionId === id);

/** Whether its users need meet no rule for signing up. */
const vouches = ({ connection, company }: Provider): boolean =>
  connection.enterprise && (company?.vouches ?? true);

function needsForm({ profile }: Arrival, { termsUrl, signUpNames }: SignUpRules): boolean {
  return termsUrl !== null || (signUpNames === 'required' && !(profile.givenName && profile.familyName));
}

/** Finds or creates the user for somebody who is back from a provider. It opens no session. */
@Injectable()
export class UpstreamUsers {
  constructor(
    private readonly database: Database,
    private readonly unitOfWork: UnitOfWork,
    private readonly organizations: OrganizationDirectory,
    private readonly connections: Connections,
    private readonly companies: Companies,
    private readonly memberships: Memberships,
    private readonly identities: Identities,
    private readonly users: UserDirectory,
    private readonly sync: EnterpriseSync,
    private readonly newcomers: Newcomers,
    private readonly provisioned: ProvisionedUsers,
    private readonly strangers: StrangerLimits,
  ) {}

  /** The caller has checked that the connection is switched on, and is offered at this door. */
  async resolve(arrival: Arrival, door: Door, context: CallContext): Promise<Resolution> {
    const connection = await this.connections.get(door.organizationId, arrival.connectionId);
    const company = await this.#companyOf(connection);
    const understood = asUnderstoodBy(connection, arrival, company);
    if (connection.enterprise) await this.provisioned.link(understood, connection, company, context);
    const found = await this.#find(understood, { connection, company }, door, context).catch(
      (error: unknown) => {
        // Another request has just taken the identity or the address, so its user is found now.
        if (hasCode(error, 'already_exists', 'email_already_taken'))
          return this.#find(understood, { connection, company }, door, context);
        throw error;
      },
    );
    if (found.type !== 'user' || !(connection.enterprise || holdsRolesOf(connection, found.user)))
      return found;
    const user = await this.sync.apply(found.user, { connection, company }, understood, context);
    return user ? { ...found, user } : { type: 'no_account' };
  }

  /** For a user who has just been linked. */
  async bringUpToDate(user: User, arrival: Arrival, context: CallContext): Promise<void> {
    const connection = await this.connections.get(user.organizationId, arrival.connectionId);
    const company = await this.#companyOf(connection);
    if (connection.enterprise)
      await this.sync.apply(
        user,
        { connection, company },
        asUnderstoodBy(connection, arrival, company),
        context,
      );
  }

  async #companyOf({ organizationId, company }: Connection): Promise<Company | undefined> {
    return company ? this.companies.get(organizationId, company) : undefined;
  }

  async #find(arrival: Arrival, provider: Provider, door: Door, context: CallContext): Promise<Resolution> {
    const { email, isEmailTrusted } = arrival;
    const { organizationId } = door;
    const { connection, company } = provider;
    // The address comes first, so that a user whom another request creates meanwhile is not taken for a stranger.
    const owner = email && (await this.users.withAddress(organizationId, email));
    const holder = await this.identities.holderOf(arrival);
    if (holder) return { type: 'user', user: holder };

    const sole = await soleConnectionFor(this.database, { organizationId, email });
    if (sole && sole.connectionId !== connection.id) throw ssoRequired(sole);
    if (owner && (!company || isEmailTrusted || (await this.#isMember(company, owner.id)))) {
      // An owner who is linked to another subject there is the address's earlier holder.
      const meetsSso =
        sole !== undefined && isEmailTrusted && !(await this.identities.isLinked(owner.id, connection.id));
      return { type: 'link', userId: owner.id, meetsSso };
    }
    if (!vouches(provider) && !door.offersSignUp) return { type: 'no_account' };
    return this.#create(arrival, provider, door, context);
  }

  /** Outside its domains, a company's provider must not learn who has an account, unless it knows them as a member. */
  async #isMember({ id }: Company, userId: string): Promise<boolean> {
    return (await this.memberships.load(id, userId)).state?.endedBy === null;
  }

  async #create(
    arrival: Arrival,
    provider: Provider,
    { organizationId, applicationId, filled, hooks, client }: Door,
    context: CallContext,
  ): Promise<Resolution> {
    const rules = await this.organizations.get(organizationId, {});
    const vouched = vouches(provider);
    if (!vouched && !filled && needsForm(arrival, rules)) return { type: 'form' };

    const profile = { ...arrival.profile, ...filled?.names };
    if (!vouched) checkNamesGiven(rules, profile);
    const applicant = {
      ...(arrival.isEmailTrusted ? { email: arrival.email } : { claimedEmail: arrival.email }),
      profile,
      termsUrl: (filled?.acceptsTerms && rules.termsUrl) || undefined,
    };
    const request = {
      ...applicant,
      organizationId,
      applicationId,
      rules,
      vouched,
      asMember: provider.company !== undefined,
    };
    checkSignUp(request);
    await this.strangers.create('sign_up', applicationId, context);

    const id = randomUUIDv7();
    const way = { method: 'federated', connectionId: arrival.connectionId } as const;
    const events = await this.newcomers.admit(
      { id, request, wayIn: [identityLinked(arrival)], ...way, hooks, client },
      context,
    );
    return this.unitOfWork.run({ ...context, actor: { type: 'user', id } }, async (transaction) => {
      const created = change(newStream(userStream, id), events, transaction.now);
      await transaction.commit([created]);
      return { type: 'user', user: created.state, isNew: true };
    });
  }
}
