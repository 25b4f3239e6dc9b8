import { z } from 'zod';
import { mailBrand, mailRequest } from '../events/mail.js';
import { defineCall } from '../operation.js';
import { issuedTicket, ticketRequest } from '../routes/enrollment.js';
import { newcomer, onboardingRoutes } from '../routes/onboarding.js';
import { listedPasskey } from '../routes/passkey-management.js';
import { applicationProfile } from '../values/application.js';
import { sessionOptions, signedIn } from '../values/sign-in.js';
import { userType } from '../values/user.js';
import { knownPasskey, newPasskey, userDetails } from '../values/webauthn.js';

const fromCeremony = { service: 'identity', callers: ['ceremony'] } as const;

/** Somebody who may be given a passkey, with those that their authenticator should not make again. */
const enrollee = z.object({
  application: applicationProfile,
  userId: z.uuid(),
  externalUserId: z.string(),
  userType,
  userDetails: userDetails.optional(),
  exclude: z.array(knownPasskey.pick({ credentialId: true, transports: true })),
});
export type Enrollee = z.infer<typeof enrollee>;

const inApplication = z.object({ applicationId: z.uuid() });
const newlyEnrolled = inApplication.extend({ passkey: newPasskey, options: sessionOptions });

/** Calls that give a user who exists a passkey, or a mail. */
export const accountCalls = {
  checkTicket: defineCall({
    ...fromCeremony,
    id: 'checkTicket',
    input: inApplication.extend({ ticket: z.string(), contextHash: z.string() }),
    output: enrollee.extend({ enrollmentId: z.uuid(), redirectUrl: z.string().optional() }),
  }),

  redeemTicket: defineCall({
    ...fromCeremony,
    id: 'redeemTicket',
    input: newlyEnrolled.extend({ enrollmentId: z.uuid(), contextHash: z.string().optional() }),
    output: signedIn,
  }),

  /** Issues a ticket, or takes the given one, and keeps it from being used anywhere but behind a bridge's PIN. */
  reserveTicket: defineCall({
    service: 'identity',
    callers: ['cross-device'],
    id: 'reserveTicket',
    input: ticketRequest.extend({ applicationId: z.uuid(), ticket: z.string().optional() }),
    output: issuedTicket.omit({ enrollment_url: true }).extend({ externalUserId: z.string(), userType }),
  }),

  /** Refuses a ticket that can no longer be used. */
  describeTicketHolder: defineCall({
    service: 'identity',
    callers: ['cross-device'],
    id: 'describeTicketHolder',
    input: inApplication.extend({ enrollmentId: z.uuid() }),
    output: userDetails,
  }),

  claimRecoveryCode: defineCall({
    ...fromCeremony,
    id: 'claimRecoveryCode',
    input: inApplication.extend({ user: z.string(), code: z.string() }),
    output: enrollee.extend({ codeId: z.uuid() }),
  }),

  recover: defineCall({
    ...fromCeremony,
    id: 'recover',
    input: newlyEnrolled.extend({ codeId: z.uuid() }),
    output: signedIn,
  }),

  checkFreshSession: defineCall({
    ...fromCeremony,
    id: 'checkFreshSession',
    input: z.object({ token: z.string() }),
    output: enrollee,
  }),

  addOwnPasskey: defineCall({
    ...fromCeremony,
    id: 'addOwnPasskey',
    input: z.object({ token: z.string(), passkey: newPasskey }),
    output: listedPasskey,
  }),

  /** Gives the settings under which the new administrator's passkey is made. */
  checkOnboarding: defineCall({
    ...fromCeremony,
    id: 'checkOnboarding',
    input: z.object({ id: z.string(), newcomer: newcomer.optional() }),
    output: z.object({ application: applicationProfile }),
  }),

  completeOnboarding: defineCall({
    ...fromCeremony,
    id: 'completeOnboarding',
    input: z.object({ id: z.string(), newcomer, passkey: newPasskey }),
    output: onboardingRoutes.finishOnboarding.output,
  }),

  describeBrand: defineCall({
    service: 'identity',
    callers: ['notifier'],
    id: 'describeBrand',
    input: z.object({ organizationId: z.string(), confinedTo: z.uuid().optional() }),
    output: mailBrand,
  }),

  /** Asked before each attempt, so that a code which has been voided meanwhile is not sent. */
  prepareMail: defineCall({
    service: 'identity',
    callers: ['notifier'],
    id: 'prepareMail',
    input: inApplication.extend({
      userId: z.uuid(),
      codeId: z.uuid().optional(),
      kind: mailRequest.shape.kind.optional(),
      languages: mailRequest.shape.languages,
    }),
    output: z.union([
      z.object({ withheld: z.string() }),
      mailBrand.extend({ addressOnFile: z.string().optional() }),
    ]),
  }),
};
