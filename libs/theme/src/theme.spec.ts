import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, it } from '@jest/globals';
import { builtInLocales } from './phrases.js';
import { builtInTemplates } from './templates/built-in.js';
import { Theme } from './theme.js';

const scratch = mkdtempSync(join(tmpdir(), 'mellon-test-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function folderOf(files) {
  const folder = mkdtempSync(join(scratch, 'mount-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
const withLocales = (files) => new Theme({ MELLON_LOCALES_DIR: folderOf(files) });
const withTemplates = (files) => new Theme({ MELLON_TEMPLATES_DIR: folderOf(files) });

describe('the built-in words', () => {
  it('are in Spanish as in English, with the same placeholders', () => {
    const shapeOf = (phrases) =>
      Object.fromEntries(
        Object.entries(phrases).map(([key, phrase]) => [key, phrase.match(/\{\w+\}/g)?.sort()]),
      );
    expect(shapeOf(builtInLocales.es)).toStrictEqual(shapeOf(builtInLocales.en));
  });

  it('include each that a template names, and are given their placeholders', () => {
    const uses = [
      ...Object.values(builtInTemplates)
        .join()
        .matchAll(/\{\{t "([^"]+)"([^}]*)/g),
    ];
    const fits = ([, key, given]) =>
      key in builtInLocales.en &&
      [...builtInLocales.en[key].matchAll(/\{(\w+)\}/g)].every(([, name]) => given.includes(`${name}=`));
    expect(uses.filter((use) => !fits(use)).map(([text]) => text)).toEqual([]);
  });
});

describe('MELLON_TEMPLATES_DIR', () => {
  it('overrides a page, a partial and one kind of mail, and leaves the rest', () => {
    const theme = withTemplates({
      'pages/login.hbs': '{{t "login.lead" application=name}}',
      'partials/header.hbs': '<header>Ours</header>',
      'emails/invitation.txt.hbs': 'Join {{name}}',
      '..data/pages/login.hbs': '{{#broken',
    });
    const data = { locale: 'en', name: '<A>', lead: 'Usual' };
    const mail = (kind) => theme.render([`emails/${kind}.txt`, 'emails/default.txt'], data);
    expect(theme.render('pages/login', data)).toBe('to continue to &lt;A&gt;');
    expect(theme.render('layouts/main', data)).toMatch(/<!doctype html>.*<header>Ours/s);
    expect([mail('invitation'), mail('magic_link').trim()]).toEqual(['Join <A>', 'Usual']);
  });

  it.each([
    ['pages/logon.hbs', '', /pages\/logon.hbs .* is no template/],
    ['pages/login.hbs', 'a\n{{#if a}}', /pages\/login.hbs .* line 2/],
  ])('refuses %s holding %j', (name, source, message) =>
    expect(() => withTemplates({ [name]: source })).toThrow(message),
  );
});

describe('MELLON_LOCALES_DIR', () => {
  it('changes words and adds languages, which fall back from region to language to English', () => {
    const theme = withLocales({
      'en.json': '{"action.back": "Return"}',
      'pt.json': '{"login.title": "Entrar", "action.save": "Guardar"}',
      'pt_BR.json': '{"action.save": "Salvar"}',
    });
    const locale = theme.localeFor('de', 'pt-BR');
    expect(
      ['action.save', 'login.title', 'action.back', 'action.cancel'].map((key) => theme.say(locale, key)),
    ).toEqual(['Salvar', 'Entrar', 'Return', 'Cancel']);
    expect([theme.localeFor('pt-PT'), theme.localeFor('de')]).toEqual(['pt', 'en']);
  });

  const french = '{\r\n"login.title": "Accéder"\r\n}';
  it.each([
    ['a BOM', 'fr.json', `\ufeff${french}`],
    ['UTF-16LE', 'fr.json', Buffer.from(`\ufeff${french}`, 'utf16le')],
    ['UTF-16BE', 'fr.json', Buffer.from(`\ufeff${french}`, 'utf16le').swap16()],
    ['a name in capitals', 'FR.JSON', french],
  ])('reads a file with %s', (_, name, content) =>
    expect(withLocales({ [name]: content }).say('fr', 'login.title')).toBe('Accéder'),
  );

  it('shows English for what is not yet translated, and a wrong placeholder as it is', () => {
    const theme = withLocales({
      'fr.json': '{"login.title": "", "action.back": null, "login.lead": "vers {appli}"}',
    });
    expect(
      ['login.title', 'action.back', 'login.lead'].map((key) => theme.say('fr', key, { application: 'A' })),
    ).toEqual(['Sign in', 'Back', 'vers {appli}']);
  });

  it.each([
    ['french.json', '{}', /french.json .* named after a language/],
    ['fr.json', '{"login.title": "a",}', /fr.json .* is not JSON/],
    ['fr.json', '[]', /one object/],
    ['fr.json', '{"login.titel": "a"}', /"login.titel", which is no key/],
    ['fr.json', '{"login.title": 1}', /a text in quotes for "login.title"/],
    ['fr.json', Buffer.from(french, 'latin1'), /fr.json is not UTF-8/],
  ])('refuses a bad %s, and says why (%#)', (name, content, message) =>
    expect(() => withLocales({ [name]: content })).toThrow(message),
  );
});
