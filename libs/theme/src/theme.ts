import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { SettingsError, settingsFrom } from '@mellon/service';
import Handlebars from 'handlebars';
import { z } from 'zod';
import { Phrases, type Values } from './phrases.js';
import { builtInTemplates } from './templates/built-in.js';

const folder = z
  .string()
  .refine((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory(), 'must name a folder')
  .optional();

export class ThemeSettings extends settingsFrom({
  MELLON_TEMPLATES_DIR: folder,
  MELLON_LOCALES_DIR: folder,
}) {}

const encodingByFirstByte: Partial<Record<number, string>> = { 0xff: 'utf-16le', 0xfe: 'utf-16be' };

/** By their paths without the ending. A ConfigMap's mount has hidden folders beside its files. */
function filesIn(path: string | undefined, ending: string): [name: string, text: string][] {
  const names = path ? readdirSync(path, { recursive: true, encoding: 'utf8' }) : [];
  return names
    .filter(
      (name) => name.toLowerCase().endsWith(ending) && !name.split(sep).some((part) => part.startsWith('.')),
    )
    .map((name) => {
      const bytes = readFileSync(join(path ?? '', name));
      try {
        return [
          name.slice(0, -ending.length).replaceAll(sep, '/'),
          new TextDecoder(encodingByFirstByte[bytes[0] ?? 0] ?? 'utf-8', { fatal: true }).decode(bytes),
        ];
      } catch {
        throw new SettingsError([`${join(path ?? '', name)} is not UTF-8`]);
      }
    });
}

/** The templates and words of pages and mails: Mellon's own, with whatever the operator has mounted over them. */
export class Theme {
  readonly #handlebars = Handlebars.create();
  readonly #templates = new Map<string, Handlebars.TemplateDelegate>();
  readonly #phrases: Phrases;

  constructor(settings: ThemeSettings) {
    this.#phrases = new Phrases(filesIn(settings.MELLON_LOCALES_DIR, '.json'));
    this.#handlebars.registerHelper('t', (key: string, { hash, data }: Handlebars.HelperOptions) =>
      this.say((data as { root: { locale: string } }).root.locale, key, hash as Values),
    );
    for (const [name, source] of Object.entries(builtInTemplates)) this.#add(name, source);

    const problems = filesIn(settings.MELLON_TEMPLATES_DIR, '.hbs').flatMap(([name, source]) => {
      if (!(name in builtInTemplates) && !/^(partials|emails)\//.test(name))
        return `${name}.hbs in MELLON_TEMPLATES_DIR is no template of Mellon's: \`mellon theme\` writes them all`;
      try {
        this.#handlebars.parse(source);
      } catch (error) {
        return `${name}.hbs in MELLON_TEMPLATES_DIR: ${(error as Error).message.replace(/\n.*\n.*\n/, ' ')}`;
      }
      this.#add(name, source);
      return [];
    });
    if (problems.length > 0) throw new SettingsError(problems);
  }

  /** The first of the preferred locales that has a translation. */
  localeFor(...preferred: (string | null | undefined)[]): string {
    return this.#phrases.localeFor(preferred);
  }

  /** Plain text, which a template escapes whole with the names in it. */
  say(locale: string, key: string, values?: Values): string {
    return this.#phrases.say(locale, key, values);
  }

  /** Of several names, the first that there is a template for. */
  render(names: string | string[], data: { locale: string } & Record<string, unknown>): string {
    const template = [names]
      .flat()
      .map((name) => this.#templates.get(name))
      .find(Boolean);
    if (!template) throw new Error(`There is no template ${String(names)}.`);
    return template(data);
  }

  #add(name: string, source: string): void {
    if (name.startsWith('partials/'))
      this.#handlebars.registerPartial(name.slice('partials/'.length), source);
    else this.#templates.set(name, this.#handlebars.compile(source, { noEscape: name.endsWith('.txt') }));
  }
}

export const themeProvider = {
  provide: Theme,
  inject: [ThemeSettings],
  useFactory: (settings: ThemeSettings): Theme => new Theme(settings),
};
