import { companyScreen, type Unfinished } from './company-screen.js';
import { h, icon } from './dom.js';
import type { FallbackType } from './element.js';
import { emailScreen } from './email-screen.js';
import { qrScreen } from './qr-screen.js';
import { recoveryScreen } from './recovery-screen.js';
import type { Stage } from './stage.js';
import { fallbacksOf, startScreen, type Start } from './start-screen.js';

export type Screen = FallbackType | 'start' | 'done' | Unfinished;

export function drawScreen(
  screen: Screen,
  stage: Stage,
  options: Start & { pageTakesOver: boolean },
): Node[] {
  if (typeof screen === 'object') return companyScreen(stage, screen);
  switch (screen) {
    case 'start':
      return startScreen(stage, options);
    case 'qr':
      return qrScreen(stage, options.pageTakesOver);
    case 'email':
      return emailScreen(stage);
    case 'recovery':
      return recoveryScreen(stage, fallbacksOf(stage.dialog, true).includes('email'));
    case 'done':
      return [
        h(
          'div',
          { class: 'stack centred done', tabindex: '-1' },
          icon('done'),
          h('p', { role: 'status' }, stage.dialog.say('done')),
        ),
      ];
  }
}
