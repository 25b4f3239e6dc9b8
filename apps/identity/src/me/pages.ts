import { builtInClients, isRefusal, isUuid, MellonError, passkeyName, userProfile } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { NewRecoveryCodes } from '../factors/new-recovery-codes.js';
import { cookieContext } from '../login/login-visit.js';
import { MasterKeyring } from '../master-keyring.js';
import { browserOf } from '../oidc/browser-session.js';
import { Grants } from '../oidc/grants.js';
import { rename } from '../passkeys/changes.js';
import { choosePasskey } from '../passkeys/decider.js';
import { PasskeyRevocation } from '../passkeys/revocation.js';
import { WeakPassword } from '../passwords/changes.js';
import { message, type Answer, type Page, type PageRoutes, type PageVisit } from '../site/visit.js';
import { livePasskeys } from '../users/state.js';
import { AuthenticatorForms, toRecoveryCodes, type FormPlace } from './authenticator-forms.js';
import { AccountOverview } from './overview.js';
import { OwnAccount } from './own-account.js';
import { OwnFactors } from './own-factors.js';
import { selfOf, Selves, type Self } from './selves.js';

/** It resolves to the page to show next, if that is not the account's. */
type Form = (self: Self, visit: PageVisit) => Promise<unknown>;

const explained = ['last_way_in', 'passkey_name_taken', 'forbidden'];

function parsed<Value>(schema: z.ZodType<Value>, typed: unknown): Value {
  const result = schema.safeParse(typed);
  if (!result.success) throw MellonError.invalid([]);
  return result.data;
}

function signIn({ base, provider }: PageVisit, more: object = {}): Answer {
  const query = {
    client_id: builtInClients.account,
    response_type: 'code',
    scope: 'openid',
    redirect_uri: `${provider.issuer}/account`,
    ...more,
  };
  return { redirect: `${base}/auth?${new URLSearchParams(query).toString()}` };
}

/** A form that needs a new login is not carried out afterwards, since somebody else may have filled it in. The page says so. */
const unsaved = { state: 'unsaved' };

const isAnswer = (outcome: unknown): outcome is Answer =>
  typeof outcome === 'object' && outcome !== null && ('page' in outcome || 'redirect' in outcome);

const placeOf = ({ sessionId }: Self, { base }: PageVisit): FormPlace => ({
  here: `${base}/account`,
  scope: sessionId,
});

/** The account page. It signs in as a client of its own, and then goes by the browser's session. */
@Injectable()
export class AccountPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly grants: Grants,
    private readonly overview: AccountOverview,
    private readonly selves: Selves,
    private readonly revocation: PasskeyRevocation,
    private readonly newCodes: NewRecoveryCodes,
    account: OwnAccount,
    factors: OwnFactors,
    authenticator: AuthenticatorForms,
    private readonly keyring: MasterKeyring,
  ) {
    const forms: Record<string, Form> = {
      profile: (self, visit) =>
        account.updateProfile(
          self,
          parsed(userProfile.partial(), {
            givenName: visit.field('given_name').trim() || null,
            familyName: visit.field('family_name').trim() || null,
          }),
        ),
      'rename-passkey': (self, visit) =>
        selves.whileFresh(self, (locked, manner) =>
          rename(locked, manner, {
            passkey: visit.field('passkey'),
            name: parsed(passkeyName, visit.field('name')),
          }),
        ),
      'remove-passkey': (self, visit) => this.#removePasskey(self, visit),
      password: (self, visit) => account.setPassword(self, visit.field('password')),
      'remove-password': (self) => account.removePassword(self),
      authenticator: (self, visit) =>
        authenticator.answer(self, placeOf(self, visit), visit.field('code') || undefined),
      'mail-factor': (self, { base }) => factors.useMail(self).then(() => toRecoveryCodes(`${base}/account`)),
      'recovery-codes': (self, { base }) =>
        factors.renewRecoveryCodes(self).then(() => toRecoveryCodes(`${base}/account`)),
      'remove-factor': (self) => factors.remove(self),
      'end-session': (self, visit) =>
        account.endSession(self, isUuid(visit.field('session')) ? visit.field('session') : self.userId),
    };
    this.routes = {
      'GET /account': (visit) => this.#show(visit),
      'GET /account/confirm': (visit) => Promise.resolve(signIn(visit, { prompt: 'login' })),
      'GET /account/recovery-codes': async (visit) => {
        const self = await this.#self(visit);
        return self ? authenticator.recoveryCodes(placeOf(self, visit)) : signIn(visit);
      },
      ...Object.fromEntries(
        Object.entries(forms).map(([name, form]) => [
          `POST /account/${name}`,
          (visit: PageVisit) => this.#submit(visit, form),
        ]),
      ),
    };
  }

  async #show(visit: PageVisit): Promise<Answer> {
    const { query, base } = visit;
    const self = await this.#self(visit);
    // Back from a login that gave no session, where another redirect would go round for ever.
    if (!self)
      return query.has('iss')
        ? message('signed_out', 200, { next: { url: `${base}/account`, label: 'action.sign_in' } })
        : signIn(visit);
    if (query.has('iss'))
      return { redirect: `${base}/account${query.get('state') === unsaved.state ? '?unsaved' : ''}` };
    if (await this.newCodes.areUnseen(self.sessionId)) return toRecoveryCodes(`${base}/account`);
    const page = await this.overview.of(self, visit);
    if (query.has('unsaved')) page.problem = 'unsaved';
    return this.#framed(page, self, visit, query.has('saved') ? { notice: 'account.saved' } : {});
  }

  /** The last passkey takes a second tap, on a page that says what follows. */
  #removePasskey(self: Self, visit: PageVisit): Promise<Page | undefined> {
    return this.selves.whileFresh(self, async (account, manner) => {
      const { rpId } = manner.entrance;
      const wanted = { passkey: visit.field('passkey'), force: false };
      const { passkeyId } = choosePasskey(account.user, wanted.passkey, rpId);
      if (livePasskeys(account.user, rpId).length === 1 && !visit.field('confirmed')) {
        await this.revocation.check(account, manner, wanted);
        return { page: 'remove-passkey', data: { passkeyId } };
      }
      await this.revocation.revoke(account, manner, wanted);
      return undefined;
    });
  }

  async #submit(visit: PageVisit, form: Form): Promise<Answer> {
    const self = await this.#self(visit);
    if (!self) return signIn(visit, unsaved);
    if (!this.keyring.isAuthentic(`account ${self.sessionId}`, visit.field('csrf')))
      return message('expired', 403);
    try {
      const outcome = await form(self, visit);
      if (!isAnswer(outcome)) return { redirect: `${visit.base}/account?saved` };
      return 'page' in outcome ? this.#framed(outcome, self, visit) : outcome;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      if (error.code === 'session_not_fresh') return signIn(visit, { prompt: 'login', ...unsaved });
      // The first half of a double click has removed it.
      if (error.code === 'passkey_not_found') return { redirect: `${visit.base}/account` };
      const problem =
        error instanceof WeakPassword
          ? `password_${error.problem}`
          : explained.includes(error.code)
            ? error.code
            : 'validation_error';
      return { ...this.#framed(await this.overview.of(self, visit), self, visit), problem, status: 400 };
    }
  }

  #framed(page: Page, { sessionId }: Self, { base }: PageVisit, more: object = {}): Page {
    return {
      ...page,
      data: {
        here: `${base}/account`,
        csrf: this.keyring.authenticate(`account ${sessionId}`),
        ...page.data,
        ...more,
      },
    };
  }

  async #self(visit: PageVisit): Promise<Self | undefined> {
    const browser = browserOf(await visit.provider.Session.get(cookieContext(visit)));
    const grant = await this.grants.find(browser.byClient[builtInClients.account] ?? '');
    return grant && selfOf({ ...grant, sessionId: grant.id }, visit.context);
  }
}
