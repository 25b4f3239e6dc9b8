import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from '@jest/globals';
import { eventually } from '@mellon/testing';

const axe = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

// Fluent UI hides the page behind a dialog, and gives it back only a moment after that has closed.
const isExposed = `!document.querySelector('.fui-FluentProvider[aria-hidden=true]') || Boolean(document.querySelector('[role=dialog], [role=alertdialog]'))`;

/** Fails on what axe calls serious. With `SCREENSHOTS` naming a folder, it also saves the page there. */
export async function expectAccessible(page, name) {
  await eventually('the page to be given back', () => page.evaluate(isExposed), 20_000);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe);
  // Fluent UI's focus sentinels pass the focus on at once, which axe cannot know.
  const { violations } = await page.evaluate(
    'axe.run({ exclude: ["[data-tabster-dummy]"] }, { resultTypes: ["violations"], preload: false })',
  );
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  expect(
    serious.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${name}: ${id}: ${node.html} ${node.failureSummary}`),
    ),
  ).toEqual([]);
}
