import { SettingsError } from '@mellon/service';
import { en } from './locales/en.js';
import { es } from './locales/es.js';

export type Values = Record<string, string | number | undefined>;

export const builtInLocales: Record<string, Record<string, string>> = { en, es };

const normalized = (tag: string): string => tag.trim().toLowerCase().replaceAll('_', '-');
const languageOf = (tag: string): string => tag.replace(/-.*/, '');

function parse(name: string, text: string): Record<string, string> {
  const refuse = (problem: string): never => {
    throw new SettingsError([`${name}.json in MELLON_LOCALES_DIR ${problem}`]);
  };
  if (!/^[a-z]{2,3}(-[a-z0-9]{2,8})*$/.test(normalized(name)))
    refuse('must be named after a language, as fr.json or pt-BR.json');
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    refuse(`is not JSON: ${(error as Error).message}`);
  }
  if (typeof parsed !== 'object' || parsed === null || Array.isArray(parsed))
    return refuse('must hold one object, as {"login.title": "Sign in"}');
  const phrases: Record<string, string> = {};
  for (const [key, phrase] of Object.entries<unknown>({ ...parsed })) {
    if (!Object.hasOwn(en, key))
      refuse(`has "${key}", which is no key of Mellon's: \`mellon theme\` writes them all`);
    if (phrase !== null && typeof phrase !== 'string')
      return refuse(`must have a text in quotes for "${key}"`);
    // Translation tools write what is not yet translated as null or "".
    if (phrase?.trim()) phrases[key] = phrase;
  }
  return phrases;
}

/** A locale need not be whole: what pt-BR lacks comes from pt, and what that lacks from English. */
export class Phrases {
  readonly #byLocale = new Map(
    Object.entries(builtInLocales).map(([locale, phrases]) => [locale, new Map(Object.entries(phrases))]),
  );

  constructor(files: [name: string, text: string][]) {
    for (const [name, text] of files)
      this.#byLocale.set(
        normalized(name),
        new Map([...(this.#byLocale.get(normalized(name)) ?? []), ...Object.entries(parse(name, text))]),
      );
  }

  localeFor(preferred: (string | null | undefined)[]): string {
    const tags = preferred.flatMap((tag) => (tag ? [normalized(tag), languageOf(normalized(tag))] : []));
    return tags.find((tag) => this.#byLocale.has(tag)) ?? 'en';
  }

  say(locale: string, key: string, values: Values = {}): string {
    const phrase = [locale, languageOf(locale), 'en']
      .map((tag) => this.#byLocale.get(tag)?.get(key))
      .find((found) => found !== undefined);
    // A placeholder that was translated too stays as it is, where somebody will notice it.
    return (phrase ?? key).replace(/\{(\w+)\}/g, (written, name: string) =>
      Object.hasOwn(values, name) ? String(values[name] ?? '') : written,
    );
  }
}
