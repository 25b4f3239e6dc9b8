import type { CompanyName } from '@mellon/contracts';
import {
  Database,
  EventStore,
  existing,
  type Change,
  type Precondition,
  type Sql,
} from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import { findCompany } from '../../tenancy/companies/directory.js';
import { methodsOf } from '../../tokens/sessions/decider.js';
import type { Authentication } from '../../tokens/sessions/events.js';
import { Memberships } from '../../users/memberships/memberships.js';
import { companyOfUser, someCompaniesOf, type CompanyOfUser } from '../../users/memberships/standing.js';
import type { User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { judgeInCompany } from './judge.js';
import { refusalFor } from './refusals.js';

export interface CompanyWish {
  /** The one that was named. */
  slug?: string;
  /** Without a name, a member of just one company is signed in to that. */
  isRequired: boolean;
  /** A hosted login opens a session outside the company instead, and its protocol then asks for what is missing. */
  orOutside?: true;
}

interface Entering {
  application: ActiveApplication;
  userId: string;
  /** The user as this sign-in leaves them, if it changes them. */
  changed?: User;
  authentication: Authentication;
  now: string;
  within?: Sql;
}

/** Makes a commit depend on the membership too. A removal locks the user first, as every precondition does. */
export function whileMember({ text, values }: Precondition, companyId: string, userId: string): Precondition {
  return {
    text: `${text.replace(/\bprecondition as\b/, 'proved as')}, precondition as (
      select from identity.memberships where exists (select from proved) and company_id = $${values.length + 1} and user_id = $${values.length + 2} for share)`,
    values: [...values, companyId, userId],
  };
}

/** Finds the company that a sign-in is to be in. One that involves no company costs no query. */
@Injectable()
export class CompanyEntry {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly memberships: Memberships,
  ) {}

  /** `joining` must commit with the session. */
  async enter(
    entering: Entering,
    wish: CompanyWish,
  ): Promise<{ company?: CompanyName; isSsoOnly?: boolean; joining: Change[] }> {
    const { application, userId, changed, authentication, now, within: sql = this.database } = entering;
    const joined = application.hasJoinableDomains
      ? await this.memberships.joiningByDomain(
          changed ?? existing((await this.store.load(userStream, userId, entering.within)).state),
          now,
          sql,
        )
      : undefined;
    const joining = joined ? [joined] : [];
    if (!wish.slug && !wish.isRequired) return { joining };

    const company = await this.#find(entering, wish, joined?.state.companyId, sql);
    const verdict = judgeInCompany({ ...authentication, amr: methodsOf(authentication) }, company ?? null);
    if (verdict.type === 'allow')
      return {
        company: company && { id: company.id, slug: company.slug },
        isSsoOnly: company?.ssoOnly,
        joining,
      };
    if (wish.slug && !wish.orOutside) throw refusalFor(verdict, authentication.method);
    return { joining };
  }

  async #find(
    { application: { organizationId }, userId }: Entering,
    { slug }: CompanyWish,
    joinedId: string | undefined,
    sql: Sql,
  ): Promise<CompanyOfUser | undefined> {
    if (slug) {
      const company = await companyOfUser(sql, organizationId, slug, userId);
      return company && { ...company, isMember: company.isMember || company.id === joinedId };
    }
    const joined = joinedId && (await findCompany(sql, organizationId, joinedId));
    const earlier = await someCompaniesOf(sql, userId);
    const [only, another] = joined ? [...earlier, { ...joined, isMember: true }] : earlier;
    return another ? undefined : only;
  }
}
