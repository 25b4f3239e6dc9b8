import type { Subject } from '../user/subject.js';

/** For these the mail holds a link, which cannot be guessed. Only a magic link has digits beside it. */
export type LinkPurpose = 'magic_link' | 'password_reset' | 'invitation';

/** A backend asks for a `recovery`. Anybody can ask for a `hosted_recovery`, at the login page. */
export type CodePurpose = 'recovery' | 'hosted_recovery' | 'sign_in' | 'second_factor' | LinkPurpose;

export interface CodeFacts extends Subject {
  purpose: CodePurpose;
  expiresAt: string;
}

/** Neither the digits nor the address that they went to are in any of these. */
export type CodeEvent =
  | { type: 'code.issued'; data: CodeFacts; personal?: { externalUserId: string } }
  /** A browser asked for a code that must not be sent, and was not told so. */
  | { type: 'code.withheld'; data: CodeFacts & { reason: string } }
  | { type: 'code.missed'; data: object }
  /** The right digits for a recovery, which has yet to be completed. Until then they may be given again. */
  | { type: 'code.claimed'; data: { expiresAt: string } }
  | { type: 'code.spent'; data: object }
  | { type: 'code.voided'; data: object };
