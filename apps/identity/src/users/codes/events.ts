import type { Subject } from '../user/subject.js';

/** For these the mail holds a link, which cannot be guessed. Only a magic link has digits beside it. */
export type LinkPurpose =
  'magic_link' | 'password_reset' | 'invitation' | 'sign_in_invitation' | 'email_undo' | 'undo_notice';

/** A backend asks for a `recovery`. Anybody can ask for a `hosted_recovery`, at the login page. */
export type CodePurpose =
  'recovery' | 'hosted_recovery' | 'sign_in' | 'second_factor' | 'email_verification' | LinkPurpose;

export interface CodeFacts extends Subject {
  purpose: CodePurpose;
  expiresAt: string;
  /** Where an invitation leads in the end. */
  returnUrl?: string;
  /** Its reader has come by another mail, and is led to it at once. */
  isUnmailed?: true;
  /** The version of the user's stream when a change of address was asked for. An undo goes back to it. */
  userVersion?: number;
}

/** The digits are in none of these. The address that they went to is kept only where the code is about that address. */
export type CodeEvent =
  | { type: 'code.issued'; data: CodeFacts; personal?: { externalUserId: string; email?: string } }
  /** A browser asked for a code that must not be sent, and was not told so. */
  | { type: 'code.withheld'; data: CodeFacts & { reason: string } }
  | { type: 'code.missed'; data: object }
  /** The right digits for a recovery, which has yet to be completed. Until then they may be given again. Also an undo that is done. */
  | { type: 'code.claimed'; data: { expiresAt: string } }
  | { type: 'code.spent'; data: object }
  | { type: 'code.voided'; data: object };
