import type { z } from 'zod';

/** What whoever moves a realm must know of the file that was made from it. */
export class Review {
  readonly choices: string[] = [];
  readonly changed: string[] = [];
  readonly withoutCounterpart: string[] = [];
  /** By the names of their variables. */
  readonly secrets = new Map<string, string>();
  /** Variables for which the export has no value. */
  readonly missingSecrets: string[] = [];

  /** Stands in the file for a secret, which goes to the file of variables. */
  variableFor(owner: string, secret: string | undefined): Variable {
    const stem = `KEYCLOAK_${owner.toUpperCase().replace(/[^A-Z\d]+/g, '_')}_SECRET`;
    let name = stem;
    for (let count = 2; this.secrets.has(name) || this.missingSecrets.includes(name); count++)
      name = `${stem}_${count}`;
    if (isSecret(secret)) this.secrets.set(name, secret);
    else this.missingSecrets.push(name);
    return new Variable(name);
  }

  /** The entry, if a provisioning file can hold it. Otherwise the review says why not. */
  checked<Entry extends object>(what: string, shape: z.ZodType, entry: Entry): Entry | undefined {
    const [issue] = shape.safeParse(entry).error?.issues ?? [];
    if (!issue) return entry;
    this.withoutCounterpart.push(
      `${what} is left out, because its ${issue.path.join('.')} ${issue.message}.`,
    );
    return undefined;
  }
}

/** The console's export writes stars, and a vault's secret is only named. */
export const isSecret = (text: string | undefined): text is string =>
  !!text && !/^(\*+|\$\{.*\})$/s.test(text);

export class Variable {
  constructor(readonly name: string) {}
}

export type Entry = Record<string, unknown>;

/** Keycloak's own names are keys of its translations. */
export const labelOf = (name: string, fallback: string): string =>
  (name.includes('${') ? '' : name)
    .replace(/\p{Cc}+/gu, ' ')
    .trim()
    .slice(0, 200) || fallback.slice(0, 200);
