import { accountCalls, routes } from '@mellon/contracts';
import type { Context, CreationOptions, Enrollee, Input, Output } from '@mellon/contracts';
import { generateSecret, Handles, Peers } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Ceremonies, type Creation } from './ceremonies.js';
import { invalidCredential } from './webauthn/expectations.js';
import { creationOptions } from './webauthn/options.js';
import { verifyNewPasskey } from './webauthn/verify-attestation.js';

function creationFor({ application, userId, externalUserId, userType }: Enrollee): Creation {
  return {
    userHandle: generateSecret(),
    rpId: application.rpId,
    concerned: { userId, externalUserId, userType },
  };
}

function optionsFor(
  enrollee: Enrollee,
  { challenge, userHandle }: Creation & { challenge: string },
): CreationOptions {
  return creationOptions(
    enrollee.application,
    challenge,
    { userHandle, name: enrollee.externalUserId, ...enrollee.userDetails },
    enrollee.exclude,
  );
}

/** The three ways in which a user who exists gets a passkey: a ticket, a recovery code, or their own fresh session. */
@Controller()
export class EnrollmentController {
  constructor(
    private readonly ceremonies: Ceremonies,
    private readonly peers: Peers,
  ) {}

  @Handles(routes.startEnrollment)
  async startWithTicket(
    input: Input<'startEnrollment'>,
    context: Context<'startEnrollment'>,
  ): Output<'startEnrollment'> {
    const enrollee = await this.#checkTicket(input, context);
    const ceremony = await this.ceremonies.start(
      'enroll',
      enrollee.application,
      creationFor(enrollee),
      context,
      enrollee.enrollmentId,
    );
    return { session_id: ceremony.id, challenge: optionsFor(enrollee, ceremony) };
  }

  @Handles(routes.finishEnrollment)
  async finishWithTicket(
    input: Input<'finishEnrollment'>,
    context: Context<'finishEnrollment'>,
  ): Output<'finishEnrollment'> {
    const { credential, custom_claims, context_hash: contextHash } = input;
    const { application } = context.principal;
    // Check the ticket first, so that a used or expired one gets its own error instead of "unknown challenge".
    const { enrollmentId, externalUserId, userType, redirectUrl } = await this.#checkTicket(input, context);

    return this.ceremonies.finish(
      { purpose: 'enroll', application, scope: enrollmentId, credential, context },
      async (ceremony) => {
        const passkey = await verifyNewPasskey(input, ceremony, application);
        const { session_token, user } = await this.peers.call(
          accountCalls.redeemTicket,
          { applicationId: application.id, enrollmentId, passkey, contextHash, options: { custom_claims } },
          context,
        );
        const entity_id = userType === 'entity' ? externalUserId : undefined;
        return {
          credential_id: passkey.credentialId,
          user_id: user.user_id,
          session_token,
          entity_id,
          redirect_url: redirectUrl,
        };
      },
    );
  }

  @Handles(routes.verifyRecoveryCode)
  async startRecovery(
    input: Input<'verifyRecoveryCode'>,
    context: Context<'verifyRecoveryCode'>,
  ): Output<'verifyRecoveryCode'> {
    const guess = {
      applicationId: context.principal.application.id,
      user: input.external_id,
      code: input.otp,
    };
    const { codeId, ...enrollee } = await this.peers.call(accountCalls.claimRecoveryCode, guess, context);
    const ceremony = await this.ceremonies.start(
      'recover',
      enrollee.application,
      {
        ...creationFor(enrollee),
        codeId,
      },
      context,
    );
    return { recovery_session_id: ceremony.id, challenge: optionsFor(enrollee, ceremony) };
  }

  @Handles(routes.completeRecovery)
  finishRecovery(
    input: Input<'completeRecovery'>,
    context: Context<'completeRecovery'>,
  ): Output<'completeRecovery'> {
    const { recovery_session_id: id, credential, ...options } = input;
    const { application } = context.principal;

    return this.ceremonies.finish(
      { purpose: 'recover', application, id, credential, context },
      async (ceremony) => {
        const passkey = await verifyNewPasskey(input, ceremony, application);
        const recovery = { applicationId: application.id, codeId: ceremony.codeId, passkey, options };
        const signedIn = await this.peers.call(accountCalls.recover, recovery, context);
        return { ...signedIn, credential_id: passkey.credentialId, status: 'verified' };
      },
    );
  }

  @Handles(routes.startAddingPasskey)
  async startWithSession(
    _: Input<'startAddingPasskey'>,
    context: Context<'startAddingPasskey'>,
  ): Output<'startAddingPasskey'> {
    const enrollee = await this.peers.call(
      accountCalls.checkFreshSession,
      { token: context.principal.token },
      context,
    );
    const ceremony = await this.ceremonies.start('add', enrollee.application, creationFor(enrollee), context);
    return { session_id: ceremony.id, challenge: optionsFor(enrollee, ceremony) };
  }

  @Handles(routes.finishAddingPasskey)
  async finishWithSession(
    input: Input<'finishAddingPasskey'>,
    context: Context<'finishAddingPasskey'>,
  ): Output<'finishAddingPasskey'> {
    const { session_id: id, credential } = input;
    const { token } = context.principal;
    const { application, userId } = await this.peers.call(accountCalls.checkFreshSession, { token }, context);

    return this.ceremonies.finish(
      { purpose: 'add', application, id, credential, context },
      async (ceremony) => {
        if (ceremony.concerned?.userId !== userId)
          throw invalidCredential('The passkey was made for another user.');
        const passkey = await verifyNewPasskey(input, ceremony, application);
        return this.peers.call(accountCalls.addOwnPasskey, { token, passkey }, context);
      },
    );
  }

  #checkTicket(
    { ticket_id, context_hash }: Input<'startEnrollment'>,
    context: Context<'startEnrollment'>,
  ): Output<'checkTicket'> {
    const applicationId = context.principal.application.id;
    return this.peers.call(
      accountCalls.checkTicket,
      { applicationId, ticket: ticket_id, contextHash: context_hash },
      context,
    );
  }
}
