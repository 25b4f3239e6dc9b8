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
  const strange = Object.entries(Object(parsed) as object).find(
    ([key, phrase]) => !Object.hasOwn(en, key) || typeof phrase !== 'string',
  );
  return strange
    ? refuse(`has "${strange[0]}", which is no key of Mellon's with a text`)
    : (parsed as Record<string, string>);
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

  localeFor(wishes: (string | null | undefined)[]): string {
    const tags = wishes.flatMap((wish) => (wish ? [normalized(wish), languageOf(normalized(wish))] : []));
    return tags.find((tag) => this.#byLocale.has(tag)) ?? 'en';
  }

  say(locale: string, key: string, values: Values = {}): string {
    const phrase = [locale, languageOf(locale), 'en']
      .map((tag) => this.#byLocale.get(tag)?.get(key))
      .find((found) => found !== undefined);
    return (phrase ?? key).replace(/\{(\w+)\}/g, (_, name: string) => String(values[name] ?? ''));
  }
}
