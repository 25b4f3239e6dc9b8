import type { MailBrand, MailKind, MailSecrets } from '@mellon/contracts';
import type { Theme } from '@mellon/theme';
import type { Mail } from './mailer.js';

export type MailFacts = MailBrand & Omit<MailSecrets, 'to'>;

const defaultColor = '#0d6b5f';

/** Sentences are put together as plain text. The HTML layout then escapes each whole, with the names in it. */
export function renderMail(
  theme: Theme,
  kind: MailKind,
  facts: MailFacts,
): Pick<Mail, 'senderName' | 'subject' | 'text' | 'html'> {
  const locale = theme.localeFor(...facts.locales);
  const say = (part: string): string =>
    theme.say(locale, `mail.${kind}.${part}`, {
      application: facts.applicationName,
      organization: facts.organizationName,
      company: facts.company ?? '',
    });
  const parts = {
    ...facts,
    locale,
    color: facts.color ?? defaultColor,
    subject: say('subject'),
    lead: say('lead'),
    advice: say('advice'),
    action: facts.link && say('action'),
  };
  const as = (format: string): string =>
    theme.render([`emails/${kind}.${format}`, `emails/default.${format}`], parts);
  return { senderName: facts.organizationName, subject: parts.subject, text: as('txt'), html: as('html') };
}
