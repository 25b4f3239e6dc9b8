import { Connections, type CompleteOptions, type Connection } from '../connections.js';
import type { MellonError, Result } from '../errors.js';
import type { Mellon } from '../mellon.js';
import { backButton, draftField, form, submitButton } from './controls.js';
import { h } from './dom.js';
import type { Outcome } from './element.js';
import { offerPasskey } from './passkey-offer.js';
import { withLink } from './sign-up-form.js';
import type { Stage } from './stage.js';

type Complete = (filled?: CompleteOptions) => Promise<MellonError | undefined>;

export const isBackFromProvider = (client: Result<Mellon>): boolean =>
  client.ok && new Connections(client.value).returning() === 'signIn';

function providerButton(stage: Stage, { slug: connection, name }: Connection, company?: string): HTMLElement {
  const { dialog } = stage;
  const onclick = (): void =>
    void stage.step('signIn', (client) =>
      new Connections(client).signIn({ connection, company, linkTicket: dialog.draft.linkTicket }),
    );
  return h('button', { type: 'button', part: 'secondary', onclick }, dialog.say('provider', { name }));
}

/** The screen does not wait for the list, and the buttons come last, so that none above them moves. */
export async function addProviderButtons(stage: Stage, before: Element): Promise<void> {
  const { dialog } = stage;
  const { draft } = dialog;
  const client = dialog.client();
  if (!client || dialog.attribute('connections') === 'false') return;
  const company = dialog.attribute('company');
  const listed = await (draft.connections ??= new Connections(client).list({ company }));
  if (listed.ok) before.before(...listed.value.map((each) => providerButton(stage, each, company)));
}

/** For a company that takes no other sign-in. Its own providers are those that are listed only when it is named. */
export async function ownProviderButtons(stage: Stage, company: string): Promise<HTMLElement[]> {
  const client = stage.dialog.client();
  if (!client || stage.dialog.attribute('connections') === 'false') return [];
  const connections = new Connections(client);
  const [all, common] = await Promise.all([connections.list({ company }), connections.list()]);
  if (!all.ok || !common.ok) return [];
  return all.value
    .filter(({ slug }) => !common.value.some((each) => each.slug === slug))
    .map((each) => providerButton(stage, each, company));
}

/** Asks a newcomer for the terms and the names that the organization wants. */
async function welcome(stage: Stage, client: Mellon, complete: Complete): Promise<void> {
  const { dialog } = stage;
  const rules = await stage.step('signUp', () => client.signUpRules());
  if (!rules) return;
  const { nameFields, termsUrl, privacyUrl } = rules.value;
  const names = (nameFields === 'required' ? (['givenName', 'familyName'] as const) : []).map((name) =>
    draftField(stage, name, dialog.say(name), { autocapitalize: 'words' }),
  );
  const accepted = h('input', { type: 'checkbox', name: 'terms', required: true });
  const submit = (): Promise<unknown> => {
    const [givenName, familyName] = names.map(({ input }) => input.value.trim());
    return complete({ givenName, familyName, termsAccepted: accepted.checked });
  };
  dialog.advance([
    form(
      submit,
      h('p', {}, dialog.say('providerWelcome')),
      ...names.map(({ label }) => label),
      termsUrl
        ? h('label', { class: 'check' }, accepted, h('span', {}, ...withLink(stage, 'terms', termsUrl)))
        : undefined,
      submitButton(dialog.say('buttonRegister')),
      privacyUrl ? h('p', { class: 'centred' }, ...withLink(stage, 'privacy', privacyUrl)) : undefined,
    ),
    backButton(stage),
  ]);
}

/** Signs in whoever is back from a provider, or leads them to what is missing. */
export async function comeBack(stage: Stage, client: Mellon): Promise<void> {
  const { dialog } = stage;
  const connections = new Connections(client);
  const complete: Complete = async (filled) => {
    const error = await stage.signIn(
      filled ? 'signUp' : 'signIn',
      () => connections.complete({ ...filled, ...dialog.sessionOptions() }),
      {
        detour: (session) =>
          dialog.attribute('passkey-offer') === 'false' ? undefined : offerPasskey(stage, session, false),
      },
    );
    if (error?.code === 'USER_CANCELLED') stage.complain('providerCancelled');
    if (error?.code === 'CHALLENGE_MISMATCH') stage.complain('TIMEOUT');
    if (error?.code === 'SECOND_FACTOR_REQUIRED') stage.complain('providerNotEnough');
    if (error?.details.linkTicket) {
      dialog.draft.linkTicket = error.details.linkTicket;
      dialog.leadToSignIn('LINK_REQUIRED');
    }
    return error;
  };
  if ((await complete())?.details.result) await welcome(stage, client, complete);
}

/** The user is signed in whether or not the link can be made. */
export async function withLinkMade(client: Mellon, outcome: Outcome, ticket: string): Promise<Outcome> {
  const { ok } = await new Connections(client).linkWithTicket(outcome.sessionToken, ticket);
  return { ...outcome, linked: ok };
}
