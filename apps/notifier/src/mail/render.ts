import type { MailKind } from '@mellon/contracts';
import Handlebars from 'handlebars';
import type { Mail } from './mailer.js';
import { htmlLayout, textLayout, wordings } from './templates.js';

export interface MailFacts {
  organizationName: string;
  applicationName: string;
  color: string | null;
  code?: string;
}

const defaultColor = '#0d6b5f';

const compiled = new Map<string, Handlebars.TemplateDelegate>();

function asText(template: string, facts: object): string {
  let render = compiled.get(template);
  if (!render) compiled.set(template, (render = Handlebars.compile(template, { noEscape: true })));
  return render(facts);
}

const asHtml = Handlebars.compile(htmlLayout);

/** Sentences are put together as plain text. The HTML layout then escapes each whole, with the names in it. */
export function renderMail(
  kind: MailKind,
  facts: MailFacts,
): Pick<Mail, 'senderName' | 'subject' | 'text' | 'html'> {
  const { subject, lead, advice } = wordings[kind];
  const parts = {
    ...facts,
    color: facts.color ?? defaultColor,
    subject: asText(subject, facts),
    lead: asText(lead, facts),
    advice: asText(advice, facts),
  };
  return {
    senderName: facts.organizationName,
    subject: parts.subject,
    text: asText(textLayout, parts),
    html: asHtml(parts),
  };
}
