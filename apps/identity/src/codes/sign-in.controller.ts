import { routes, type Context, type Input, type Output } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { checkWishes } from '../grants/token-content.js';
import { Entrances } from '../sign-in/entrances.js';
import { checkMethod } from '../sign-in/rules.js';
import { UserDirectory } from '../users/directory.js';
import { Codes } from './codes.js';
import { atEvenPace } from './even-pace.js';

// As in a passkey sign-in, the lock orders this against a recovery, which voids the code.
const stillActive = `precondition as (select from identity.users where id = $1 and status = 'active' for share)`;

@Controller()
export class EmailSignInController {
  constructor(
    private readonly database: Database,
    private readonly users: UserDirectory,
    private readonly entrances: Entrances,
    private readonly codes: Codes,
  ) {}

  @Handles(routes.sendEmailCode)
  async send(
    { user_id, email }: Input<'sendEmailCode'>,
    context: Context<'sendEmailCode'>,
  ): Output<'sendEmailCode'> {
    const entrance = await this.entrances.read(context.principal.application.id);
    checkMethod(entrance, 'email_code');
    const { id: applicationId, organizationId } = entrance;
    const request = { applicationId, purpose: 'sign_in', to: email } as const;

    if (context.principal.kind === 'secret-key')
      await this.codes.send(
        await this.users.get(organizationId, user_id),
        { ...request, by: 'backend' },
        context,
      );
    else
      await this.codes.sendForVisitor(
        `${organizationId} ${user_id}`,
        () => this.users.find(organizationId, user_id),
        request,
        context,
      );
    return {};
  }

  @Handles(routes.verifyEmailCode)
  async verify(
    input: Input<'verifyEmailCode'>,
    context: Context<'verifyEmailCode'>,
  ): Output<'verifyEmailCode'> {
    const { user_id, code, ...wishes } = input;
    const entrance = await this.entrances.read(context.principal.application.id);
    // Before the guess: a refusal that came only for the right code would say which it is, and count no miss.
    checkMethod(entrance, 'email_code');
    await checkWishes(entrance, wishes, this.database);

    return atEvenPace(() =>
      this.codes.guess(
        { entrance, purpose: 'sign_in', user: user_id, digits: code },
        context,
        (spent, user) =>
          this.entrances.admit(
            {
              entrance,
              user,
              authentication: { occasion: 'sign_in', method: 'email_code', risks: [] },
              wishes,
              now: spent.occurredAt,
              alongside: [spent],
              precondition: { text: stillActive, values: [user.id] },
            },
            context,
          ),
      ),
    );
  }
}
