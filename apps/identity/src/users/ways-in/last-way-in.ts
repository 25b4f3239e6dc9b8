import {
  checkPermissions,
  liesUnder,
  MellonError,
  type LoginMethod,
  type SignInMethod,
  type TwoFactorPolicy,
} from '@mellon/contracts';
import { existing, type Sql } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { HostedApplications } from '../../tenancy/applications/hosted.js';
import { soleConnectionFor } from '../../tenancy/connections/sso-only.js';
import type { Account } from '../accounts/account.js';
import { administratorIn } from '../accounts/authority.js';
import type { UserEvent } from '../user/events.js';
import type { User } from '../user/state.js';

/** What the applications in question accept beside passkeys. */
export interface AcceptedMethods {
  /** Without one, a passkey under any RP ID counts. */
  rpId?: string;
  methods: SignInMethod[];
  connectionIds: string[];
  twoFactorPolicy: TwoFactorPolicy;
}

type WaysIn = (user: User, accepted: AcceptedMethods) => SignInMethod[];

interface Facts extends Pick<AcceptedMethods, 'twoFactorPolicy'> {
  defaults: LoginMethod[];
  ofClients: LoginMethod[];
  takesCodes: boolean;
  /** Those that are switched on, and whether a client offers each. */
  connections: { id: string; isOfClient: boolean }[];
  accountPage: { rpId: string; takesMail: boolean } | null;
}

const factsOfApplications = `
  with concerned as (
    select id, email_codes_enabled, cardinality(allowed_origins) + cardinality(ios_apps) + jsonb_array_length(android_apps) > 0 as has_pages
    from identity.applications where organization_id = $1 and status = 'active' and rp_id = coalesce($2, rp_id)),
  hosted as (
    select c.login_methods, c.connections from identity.clients c join concerned a on a.id = c.application_id
    where c.status = 'active' and c.registered_by = 'administrator' and c.grant_types <> '{client_credentials}')
  select o.two_factor_policy as "twoFactorPolicy", o.default_login_methods as defaults,
    exists (select from concerned where email_codes_enabled and has_pages) as "takesCodes",
    array(select distinct unnest(coalesce(login_methods, o.default_login_methods)) from hosted) as "ofClients",
    (select coalesce(json_agg(json_build_object('id', k.id, 'isOfClient',
        exists (select from hosted where connections is null or k.slug = any (connections)))), '[]')
      from identity.connections k where k.organization_id = $1 and k.enabled) as connections,
    (select json_build_object('rpId', rp_id, 'takesMail', email_codes_enabled)
      from identity.applications where id = $3) as "accountPage"
  from identity.organizations o where o.id = $1`;

export interface Removal {
  /** That of the passkey which is removed. The user must still get into the applications that have it. */
  rpId?: string;
  force?: boolean;
  what?: 'passkey' | 'password' | 'provider';
}

/** Keeps a user from being locked out by the removal of a passkey, a password or a provider, whoever asks for it. */
@Injectable()
export class LastWayIn {
  #waysIn: WaysIn | undefined;

  constructor(private readonly hosted: HostedApplications) {}

  /** The table of methods lies in a later layer, which hands its answer in here. */
  countWith(waysIn: WaysIn): void {
    this.#waysIn = waysIn;
  }

  async check(
    account: Account,
    events: UserEvent[],
    { rpId, force, what = rpId ? 'passkey' : 'password' }: Removal = {},
  ): Promise<void> {
    if (!(await this.#locksOut(account, events, rpId))) return;
    if (!force)
      throw new MellonError(
        'last_way_in',
        `This ${what} is the user's last way in. Add another first, or send force=true.`,
      );
    // Whoever locks a user out must be able to let them in again.
    const administrator = administratorIn(account.context);
    if (administrator) checkPermissions(administrator, ['user:recover'], "To take a user's last way in, one");
  }

  /** A password is typed beside an address, so removing the address takes the password away too. */
  async checkAddress(account: Account, events: UserEvent[]): Promise<void> {
    if (!account.user.hasPassword || account.change(events).state.email !== null) return;
    if (await this.#locksOut(account, events))
      throw new MellonError(
        'last_way_in',
        "The user's password needs an address, and they have no other way in. Give them one first, or remove the password by force.",
      );
  }

  async #locksOut(account: Account, events: UserEvent[], rpId?: string): Promise<boolean> {
    const accepted = await this.acceptedMethods(account.user.organizationId, account.sql, rpId);
    const sole = await soleConnectionFor(account.sql, account.user);
    const canSignIn = (user: User): boolean => {
      const ways = existing(this.#waysIn)(
        user,
        sole ? { ...accepted, connectionIds: [sole.connectionId] } : accepted,
      );
      return ways.some(
        (way) => !sole || way === 'federated' || (way === 'passkey' && sole.exemptUserIds.includes(user.id)),
      );
    };
    return canSignIn(account.user) && !canSignIn(account.change(events).state);
  }

  async acceptedMethods(organizationId: string, sql: Sql, rpId?: string): Promise<AcceptedMethods> {
    const accountPageId = await this.hosted.usual(organizationId, sql);
    const [facts] = await sql.query<Facts>(factsOfApplications, [organizationId, rpId, accountPageId]);
    const { twoFactorPolicy, defaults, ofClients, takesCodes, connections, accountPage } = existing(facts);
    // Whoever gets into the account page can make a new passkey there, but only under its own RP ID.
    const pageHelps =
      accountPage && (rpId === undefined || (rpId === accountPage.rpId && liesUnder(this.hosted.host, rpId)));
    const ofPage = pageHelps
      ? defaults.filter((method) => method !== 'magic_link' || accountPage.takesMail)
      : [];
    return {
      rpId,
      twoFactorPolicy,
      connectionIds: connections.filter(({ isOfClient }) => isOfClient || pageHelps).map(({ id }) => id),
      methods: ['federated', ...ofClients, ...ofPage, ...(takesCodes ? (['email_code'] as const) : [])],
    };
  }
}
