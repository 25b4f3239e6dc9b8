import {
  createDarkTheme,
  createLightTheme,
  FluentProvider,
  Toaster,
  type BrandVariants,
} from '@fluentui/react-components';
import { createContext, useEffect, useState, useSyncExternalStore, type ReactNode } from 'react';

const ramp =
  '#020504 #0b1c18 #0d2e28 #0d3b34 #0d4940 #0c574d #0c6156 #0d6b5f #1f8071 #3fae9b #5fd0bd #7cd9c8 #99e2d4 #b5eadf #cff2eb #e7f8f4';
const brand = Object.fromEntries(
  ramp.split(' ').map((shade, nth) => [(nth + 1) * 10, shade]),
) as BrandVariants;
const fontFamilyBase = 'system-ui, sans-serif';
const themes = {
  light: { ...createLightTheme(brand), fontFamilyBase },
  dark: { ...createDarkTheme(brand), fontFamilyBase },
};

export type ThemeChoice = keyof typeof themes | 'system';
export const ThemeContext = createContext<[ThemeChoice, (choice: ThemeChoice) => void]>([
  'system',
  () => undefined,
]);

const storageKey = 'mellon-console-theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function watchSystem(changed: () => void): () => void {
  systemIsDark.addEventListener('change', changed);
  return () => systemIsDark.removeEventListener('change', changed);
}

function storedChoice(): ThemeChoice {
  const stored = localStorage.getItem(storageKey);
  return stored === 'light' || stored === 'dark' ? stored : 'system';
}

export function Themed({ children }: { children: ReactNode }): ReactNode {
  const [choice, setChoice] = useState(storedChoice);
  const ofSystem = useSyncExternalStore(watchSystem, () => (systemIsDark.matches ? 'dark' : 'light'));
  const scheme = choice === 'system' ? ofSystem : choice;
  useEffect(() => document.documentElement.style.setProperty('color-scheme', scheme), [scheme]);

  const choose = (chosen: ThemeChoice): void => {
    localStorage.setItem(storageKey, chosen);
    setChoice(chosen);
  };
  return (
    <ThemeContext value={[choice, choose]}>
      <FluentProvider theme={themes[scheme]}>
        <div className="app">{children}</div>
        <Toaster position="bottom-end" />
      </FluentProvider>
    </ThemeContext>
  );
}
