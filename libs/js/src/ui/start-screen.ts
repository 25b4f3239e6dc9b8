import type { Result } from '../errors.js';
import type { Mellon } from '../mellon.js';
import { h, icon } from './dom.js';
import { operationOf, type FallbackType, type Outcome, type Tab } from './element.js';
import { link, quietButton, type Stage } from './screen.js';

interface Start {
  canUsePasskeys: boolean;
  choose(tab: Tab): void;
  usePasskey: (client: Mellon) => Promise<Result<Outcome>>;
}

/** The ways in beside a passkey on this device, the preferred one first. */
export function fallbacksOf(
  stage: Pick<Stage, 'attribute' | 'tab'>,
  canUsePasskeys: boolean,
): FallbackType[] {
  const override = stage.attribute('is-mobile-override');
  const isPhone = override ? override === 'true' : /Android|iPhone|Mobile/.test(navigator.userAgent);
  const wanted = stage.attribute('fallbacks')?.split(/[\s,]+/);
  const possible = {
    qr: !isPhone || !canUsePasskeys,
    email: stage.tab === 'login',
    recovery: stage.tab === 'login' && canUsePasskeys,
  };
  const order: FallbackType[] =
    stage.attribute('fallback-type') === 'email' ? ['email', 'qr', 'recovery'] : ['qr', 'email', 'recovery'];
  return order.filter((type) => possible[type] && (wanted?.includes(type) ?? true));
}

function tabList(stage: Stage, start: Start): HTMLElement {
  const [register, login] = stage.attribute('tab-labels')?.split(',') ?? [];
  const tabs = (['login', 'register'] as const).map((tab) =>
    h(
      'button',
      {
        type: 'button',
        role: 'tab',
        part: 'tab',
        id: tab,
        'aria-controls': 'panel',
        'aria-selected': String(tab === stage.tab),
        tabindex: tab === stage.tab ? '0' : '-1',
        onclick: () => start.choose(tab),
      },
      { login, register }[tab]?.trim() || stage.say(tab),
    ),
  );
  const other = stage.tab === 'login' ? 'register' : 'login';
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

function onboardingLink(stage: Stage): HTMLElement | undefined {
  const id = stage.attribute('session-id');
  const base = stage.attribute('api-base-url');
  const hosted = id && base && `${base.replace(/\/+$/, '')}/signup/${encodeURIComponent(id)}`;
  return stage.tab === 'register'
    ? link(stage.attribute('onboarding-url') ?? hosted, stage.say('onboarding'), 'primary')
    : undefined;
}

export function startScreen(stage: Stage, start: Start): Node[] {
  const operation = operationOf(stage.tab);
  const passkey = start.canUsePasskeys
    ? h(
        'button',
        {
          type: 'button',
          class: 'primary',
          part: 'primary',
          onclick: () => void stage.signIn(operation, start.usePasskey),
        },
        icon('passkey'),
        stage.say(stage.tab === 'login' ? 'signIn' : 'signUp'),
      )
    : h('p', {}, stage.say('NOT_SUPPORTED'));
  const others = fallbacksOf(stage, start.canUsePasskeys).map((type) => {
    const onclick = (): void => stage.show(type);
    return type === 'recovery'
      ? quietButton(stage.say(type), onclick)
      : h('button', { type: 'button', part: 'secondary', onclick }, icon(type), stage.say(type));
  });
  const onboarding = onboardingLink(stage);
  const choices = onboarding ? [onboarding] : [passkey, ...others];
  return [
    tabList(stage, start),
    h(
      'div',
      { role: 'tabpanel', id: 'panel', class: 'stack', 'aria-labelledby': stage.tab },
      ...choices,
      h('slot', { name: 'cross-device' }),
    ),
  ];
}
