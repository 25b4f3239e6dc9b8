import { link, quietButton } from './controls.js';
import { h, icon } from './dom.js';
import type { FallbackType, Outcome, Tab } from './element.js';
import { addProviderButtons } from './providers.js';
import { signUpForm } from './sign-up-form.js';
import type { Dialog, Stage, Work } from './stage.js';

export interface Start {
  canUsePasskeys: boolean;
  choose(tab: Tab): void;
  usePasskey: (termsAccepted?: boolean) => Work<Outcome>;
}

/** The ways in beside a passkey on this device, the preferred one first. */
export function fallbacksOf(dialog: Dialog, canUsePasskeys: boolean): FallbackType[] {
  const override = dialog.attribute('is-mobile-override');
  const isPhone = override ? override === 'true' : /Android|iPhone|Mobile/.test(navigator.userAgent);
  const wanted = dialog.attribute('fallbacks')?.split(/[\s,]+/);
  const possible = {
    qr: !isPhone || !canUsePasskeys,
    email: dialog.tab === 'login',
    recovery: dialog.tab === 'login' && canUsePasskeys,
  };
  const order: FallbackType[] =
    dialog.attribute('fallback-type') === 'email' ? ['email', 'qr', 'recovery'] : ['qr', 'email', 'recovery'];
  return order.filter((type) => possible[type] && (wanted?.includes(type) ?? true));
}

function tabList(dialog: Dialog, start: Start): HTMLElement {
  const [register, login] = dialog.attribute('tab-labels')?.split(',') ?? [];
  const tabs = (['login', 'register'] as const).map((tab) =>
    h(
      'button',
      {
        type: 'button',
        role: 'tab',
        part: 'tab',
        id: tab,
        'aria-controls': 'panel',
        'aria-selected': String(tab === dialog.tab),
        tabindex: tab === dialog.tab ? '0' : '-1',
        onclick: () => start.choose(tab),
      },
      { login, register }[tab]?.trim() || dialog.say(tab),
    ),
  );
  const other = dialog.tab === 'login' ? 'register' : 'login';
  const byKey: Partial<Record<string, Tab>> = {
    ArrowLeft: other,
    ArrowRight: other,
    Home: 'login',
    End: 'register',
  };
  const onkeydown = (event: Event): void => {
    const tab = byKey[(event as KeyboardEvent).key];
    if (!tab) return;
    event.preventDefault();
    start.choose(tab);
  };
  return h('div', { role: 'tablist', part: 'tabs', onkeydown }, ...tabs);
}

function onboardingLink(dialog: Dialog): HTMLElement | undefined {
  const id = dialog.attribute('session-id');
  const base = dialog.attribute('api-base-url');
  const hosted = id && base && `${base.replace(/\/+$/, '')}/signup/${encodeURIComponent(id)}`;
  return dialog.tab === 'register'
    ? link(dialog.attribute('onboarding-url') ?? hosted, dialog.say('onboarding'), 'primary')
    : undefined;
}

/** A sign-up by QR code takes neither terms nor an address. */
async function hideIfRuledOut(dialog: Dialog, phone: HTMLElement[]): Promise<void> {
  const asked = await dialog.client()?.signUpRules();
  if (!asked?.ok) return;
  const { open, needsEmail, termsUrl } = asked.value;
  for (const button of phone) button.hidden = !open || needsEmail || Boolean(termsUrl);
}

function choices(stage: Stage, start: Start): HTMLElement[] {
  const { dialog } = stage;
  const onboarding = onboardingLink(dialog);
  if (onboarding) return [onboarding];

  const others = fallbacksOf(dialog, start.canUsePasskeys).map((type) => {
    const onclick = (): void => dialog.show(type);
    return type === 'recovery'
      ? quietButton(dialog.say(type), onclick)
      : h('button', { type: 'button', part: 'secondary', onclick }, icon(type), dialog.say(type));
  });
  if (!start.canUsePasskeys && dialog.tab === 'register') void hideIfRuledOut(dialog, others);
  if (!start.canUsePasskeys) return [h('p', {}, dialog.say('NOT_SUPPORTED')), ...others];
  if (dialog.tab === 'register') return [signUpForm(stage, start.usePasskey, others), ...others];
  const onclick = (): void => void stage.signIn('signIn', start.usePasskey());
  return [
    h(
      'button',
      { type: 'button', class: 'primary', part: 'primary', onclick },
      icon('passkey'),
      dialog.say('signIn'),
    ),
    ...others,
  ];
}

export function startScreen(stage: Stage, start: Start): Node[] {
  const slot = h('slot', { name: 'cross-device' });
  if (!onboardingLink(stage.dialog)) void addProviderButtons(stage, slot);
  return [
    tabList(stage.dialog, start),
    h(
      'div',
      { role: 'tabpanel', id: 'panel', class: 'stack', 'aria-labelledby': stage.dialog.tab },
      ...choices(stage, start),
      slot,
    ),
  ];
}
