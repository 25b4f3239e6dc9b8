import { Companies, needsCompany, type CompanyList, type SearchOptions } from '../companies.js';
import { ok } from '../errors.js';
import type { Operation } from '../events.js';
import { claimsOf } from '../token-claims.js';
import { backButton, field, form, quietButton, submitButton } from './controls.js';
import { h } from './dom.js';
import type { Outcome } from './element.js';
import { ownProviderButtons } from './providers.js';
import { abandoned, type Stage, type Work } from './stage.js';

/** A sign-in that the page must not hear of until it is in a company. */
export interface Unfinished {
  operation: Operation;
  outcome: Outcome;
}

/** It goes by the token, since the ticket that replaces a passkey neither takes a company nor says that one is needed. */
export function lacksCompany({ sessionToken }: Outcome, wanted: string | undefined): boolean {
  const claims = claimsOf(sessionToken);
  return needsCompany(sessionToken) || Boolean(claims && wanted && claims.company?.slug !== wanted);
}

/** Lets the visitor choose a company or create one, unless the page has named it. */
export function companyScreen(stage: Stage, { operation, outcome }: Unfinished): Node[] {
  const { dialog } = stage;
  const token = outcome.sessionToken;
  // The text takes the focus, so that it is read out and a second Enter chooses nothing.
  const lead = h('p', { tabindex: '-1', role: 'status' }, dialog.say('companyLoading'));
  const choices = h('div', { class: 'stack' });
  const providers = h('div', { class: 'stack', hidden: true });
  const body = h('div', { class: 'stack' }, lead);

  const switchTo =
    (slug: string): Work<Outcome> =>
    async (client) => {
      const switched = await new Companies(client).switch(token, slug, {
        successUrl: dialog.attribute('success-url'),
      });
      return switched.ok ? ok({ ...outcome, ...switched.value }) : switched;
    };
  const enter = async (work: Work<Outcome>, slug?: string): Promise<void> => {
    providers.hidden = true;
    const error = await stage.signIn(operation, work);
    if (error?.code === 'SESSION_EXPIRED') dialog.leadToSignIn('companyEnded');
    if (!slug || error?.details.reason !== 'company') return;
    providers.replaceChildren(...(await ownProviderButtons(stage, slug)));
    providers.hidden = false;
    lead.before(providers);
  };

  const creation = (isOnlyWay: boolean): HTMLElement => {
    const name = field(dialog.say('companyName'), {
      name: 'company',
      autocomplete: 'organization',
      autocapitalize: 'words',
      maxlength: '200',
      pattern: '.*\\S.*',
    });
    // If only the switch fails, trying again must not make a second company.
    const made = new Map<string, string>();
    const create: Work<Outcome> = async (client) => {
      const wanted = name.input.value.trim();
      let slug = made.get(wanted);
      if (!slug) {
        const created = await new Companies(client).create(token, { name: wanted });
        if (!created.ok) return created;
        made.set(wanted, (slug = created.value.slug));
      }
      return switchTo(slug)(client);
    };
    const label = dialog.say('companyCreate');
    return form(
      () => enter(create),
      name.label,
      isOnlyWay ? submitButton(label) : h('button', { part: 'secondary' }, label),
    );
  };

  const load = async (options: SearchOptions): Promise<CompanyList | undefined> => {
    const listed = await stage.step(operation, (client) => new Companies(client).list(token, options));
    if (!listed) return undefined;
    const { companies, nextCursor: cursor } = listed.value;
    const buttons = companies.map(({ slug, name }) =>
      h(
        'button',
        { type: 'button', part: 'secondary', onclick: () => void enter(switchTo(slug), slug) },
        h('bdi', {}, name),
      ),
    );
    const earlier = options.cursor ? [...choices.children].slice(0, -1) : [];
    choices.replaceChildren(...earlier, ...buttons);
    if (cursor)
      choices.append(quietButton(dialog.say('companyMore'), () => void load({ ...options, cursor })));
    if (!choices.firstChild) choices.append(h('p', { role: 'status' }, dialog.say('companyNotFound')));
    if (options.cursor) buttons[0]?.focus();
    return listed.value;
  };

  const offer = async (): Promise<void> => {
    const listed = await load({});
    if (!listed) {
      body.replaceChildren(quietButton(dialog.say('companyAgain'), () => void offer()));
      return;
    }
    const { companies, nextCursor, canCreate } = listed;
    const hasNone = companies.length === 0;
    const search = field(dialog.say('companySearch'), { type: 'search', required: false, maxlength: '255' });
    lead.textContent = dialog.say(hasNone ? (canCreate ? 'companyFirst' : 'companyNone') : 'companyChoose');
    body.replaceChildren(lead);
    if (nextCursor) body.append(form(() => load({ search: search.input.value.trim() }), search.label));
    if (!hasNone) body.append(choices);
    if (canCreate) body.append(creation(hasNone));
    lead.focus();
  };

  // Nobody will hold the token, and it lasts minutes or is in the wrong company, so it is simply dropped.
  stage.adopt(operation, () => Promise.resolve(abandoned()));
  const wanted = dialog.attribute('company');
  // A step shows its problems in the dialog, which has this view only once it is returned.
  queueMicrotask(() => void (wanted ? enter(switchTo(wanted), wanted) : offer()));
  return [body, backButton(stage)];
}
