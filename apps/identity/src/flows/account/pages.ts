import { camelKeys, isRefusal, passkeyName, upstreamFailure, userProfile } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { formText, type IssuerRequest } from '../../protocols/relay/request.js';
import { NewRecoveryCodes } from '../../users/factors/new-recovery-codes.js';
import { rename } from '../../users/passkeys/changes.js';
import { choosePasskey } from '../../users/passkeys/decider.js';
import { PasskeyRevocation } from '../../users/passkeys/revocation.js';
import { WeakPassword } from '../../users/passwords/new-passwords.js';
import { livePasskeys } from '../../users/user/state.js';
import { codeForm, message, type Answer, type Page, type PageRoutes } from '../hosting/answer.js';
import { AddressForms } from './address-forms.js';
import { AuthenticatorForms, toRecoveryCodes, type FormPlace } from './authenticator-forms.js';
import { AccountOverview } from './overview.js';
import { OwnAccount } from './own-account.js';
import { OwnConsents } from './own-consents.js';
import { OwnFactors } from './own-factors.js';
import { OwnIdentities } from './own-identities.js';
import { PageSession, signIn } from './page-session.js';
import { SelfService, type CurrentUser } from './self-service.js';

/** It resolves to the page to show next, if that is not the account's. */
type Form = (self: CurrentUser, request: IssuerRequest) => Promise<unknown>;

const explained = ['last_way_in', 'passkey_name_taken', 'forbidden'];

const name = (field: z.ZodType<string | null, string | null>): z.ZodType<string | null> =>
  formText.transform((typed) => typed.trim() || null).pipe(field);

const profileForm = z.object({
  given_name: name(userProfile.shape.givenName),
  family_name: name(userProfile.shape.familyName),
});
const renameForm = z.object({ passkey: formText, name: passkeyName });
const removalForm = z.object({ passkey: formText, confirmed: formText });
const passwordForm = z.object({ password: formText });
const sessionForm = z.object({ session: z.uuid() });
const connectionForm = z.object({ connection: formText });
const linkFailure = z.enum([
  ...upstreamFailure.shape.reason.exclude(['cancelled']).options,
  'lapsed',
  'taken',
]);
const consentForm = z.object({ client: formText });

/** A form that needs a new login is not carried out afterwards, since somebody else may have filled it in. The page says so. */
const unsaved = { state: 'unsaved' };

const isAnswer = (outcome: unknown): outcome is Answer =>
  typeof outcome === 'object' && outcome !== null && ('page' in outcome || 'redirect' in outcome);

const placeOf = ({ sessionId }: CurrentUser, { base }: IssuerRequest): FormPlace => ({
  here: `${base}/account`,
  scope: sessionId,
});

/** The account page. */
@Injectable()
export class AccountPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly session: PageSession,
    private readonly overview: AccountOverview,
    private readonly selfService: SelfService,
    private readonly revocation: PasskeyRevocation,
    private readonly newCodes: NewRecoveryCodes,
    account: OwnAccount,
    address: AddressForms,
    factors: OwnFactors,
    consents: OwnConsents,
    identities: OwnIdentities,
    authenticator: AuthenticatorForms,
  ) {
    const forms: Record<string, Form> = {
      profile: (self, request) => account.updateProfile(self, camelKeys(request.form(profileForm))),
      email: (self, request) => address.ask(self, request),
      'confirm-email': (self, request) => address.confirm(self, request),
      'rename-passkey': (self, request) =>
        selfService.whileFresh(self, (locked, current) => rename(locked, current, request.form(renameForm))),
      'remove-passkey': (self, request) => this.#removePasskey(self, request),
      password: (self, request) => account.setPassword(self, request.form(passwordForm).password),
      'remove-password': (self) => account.removePassword(self),
      authenticator: (self, request) =>
        authenticator.answer(self, placeOf(self, request), request.form(codeForm).code || undefined),
      'mail-factor': (self, { base }) => factors.useMail(self).then(() => toRecoveryCodes(`${base}/account`)),
      'recovery-codes': (self, { base }) =>
        factors.renewRecoveryCodes(self).then(() => toRecoveryCodes(`${base}/account`)),
      'remove-factor': (self) => factors.remove(self),
      'end-session': (self, request) => account.endSession(self, request.form(sessionForm).session),
      link: async (self, request) => ({
        redirect: await identities.begin(self, request.form(connectionForm).connection, request),
      }),
      unlink: (self, request) => identities.unlink(self, request.form(connectionForm).connection),
      'withdraw-consent': (self, request) => consents.withdraw(self, request.form(consentForm).client),
    };
    this.routes = {
      'GET /account': (request) => this.#show(request),
      'GET /account/confirm': (request) => Promise.resolve(signIn(request, { prompt: 'login' })),
      'GET /account/lost-passkey': (request) =>
        Promise.resolve(signIn(request, { prompt: 'login', screen_hint: 'recover' })),
      'GET /account/recovery-codes': async (request) => {
        const self = await this.session.of(request);
        return self ? authenticator.recoveryCodes(placeOf(self, request)) : signIn(request);
      },
      'GET /account/linked': async (request) => {
        const self = await this.session.of(request);
        if (!self) return signIn(request, unsaved);
        const failure = await identities.finish(self, request.query.get('result'));
        return { redirect: `${request.base}/account?${failure ? `not-linked=${failure}` : 'saved'}` };
      },
      ...Object.fromEntries(
        Object.entries(forms).map(([name, form]) => [
          `POST /account/${name}`,
          (request: IssuerRequest) => this.#submit(request, form),
        ]),
      ),
    };
  }

  async #show(request: IssuerRequest): Promise<Answer> {
    const { query, base } = request;
    const self = await this.session.of(request);
    // Back from a login that gave no session, where another redirect would go round for ever.
    if (!self)
      return query.has('iss')
        ? message('signed_out', 200, { next: { url: `${base}/account`, label: 'action.sign_in' } })
        : signIn(request);
    const state = query.get('state') ?? '';
    // A page under this one has asked for the login. After an error it would only ask again.
    if (query.has('code') && /^companies(\/[\w-]+)?$/.test(state))
      return { redirect: `${base}/account/${state}` };
    if (query.has('iss')) return { redirect: `${base}/account${state === unsaved.state ? '?unsaved' : ''}` };
    if (await this.newCodes.areUnseen(self.sessionId)) return toRecoveryCodes(`${base}/account`);
    const page = await this.overview.of(self, request);
    if (query.has('unsaved')) page.problem = 'unsaved';
    const { data: failure } = linkFailure.safeParse(query.get('not-linked'));
    if (failure) page.problem = `upstream_${failure}`;
    return this.#framed(page, self, request, query.has('saved') ? { notice: 'account.saved' } : {});
  }

  /** The last passkey takes a second tap, on a page that says what follows. */
  #removePasskey(self: CurrentUser, request: IssuerRequest): Promise<Page | undefined> {
    return this.selfService.whileFresh(self, async (account, current) => {
      const { rpId } = current.application;
      const { passkey, confirmed } = request.form(removalForm);
      const wanted = { passkey, force: false };
      const { passkeyId } = choosePasskey(account.user, wanted.passkey, rpId);
      if (livePasskeys(account.user, rpId).length === 1 && !confirmed) {
        await this.revocation.check(account, current, wanted);
        return { page: 'remove-passkey', data: { passkeyId } };
      }
      await this.revocation.revoke(account, current, wanted);
      return undefined;
    });
  }

  async #submit(request: IssuerRequest, form: Form): Promise<Answer> {
    const self = await this.session.of(request);
    if (!self) return signIn(request, unsaved);
    if (!this.session.isOwnForm(self, request)) return message('expired', 403);
    try {
      const outcome = await form(self, request);
      if (!isAnswer(outcome)) return { redirect: `${request.base}/account?saved` };
      return 'page' in outcome ? this.#framed(outcome, self, request) : outcome;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      if (error.code === 'session_not_fresh') return signIn(request, { prompt: 'login', ...unsaved });
      // The first half of a double click has removed it.
      if (error.code === 'passkey_not_found' || error.code === 'not_found')
        return { redirect: `${request.base}/account` };
      const problem =
        error instanceof WeakPassword
          ? `password_${error.problem}`
          : explained.includes(error.code)
            ? error.code
            : 'validation_error';
      return { ...this.#framed(await this.overview.of(self, request), self, request), problem, status: 400 };
    }
  }

  #framed(page: Page, self: CurrentUser, { base }: IssuerRequest, more: object = {}): Page {
    return {
      ...page,
      data: {
        here: `${base}/account`,
        csrf: this.session.csrfOf(self),
        ...page.data,
        ...more,
      },
    };
  }
}
