import { routes, type Context, type Input, type Output } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { digestOf, Handles, ShortLivedStore } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { checkWishes } from '../grants/token-content.js';
import { Entrances } from '../sign-in/entrances.js';
import { checkMethod } from '../sign-in/rules.js';
import { noSuchUser, UserDirectory } from '../users/directory.js';
import { Codes } from './codes.js';
import { atEvenPace } from './even-pace.js';

// As in a passkey sign-in, the lock orders this against a recovery, which voids the code.
const stillActive = `precondition as (select from identity.users where id = $1 and status = 'active' for share)`;

const mostRequestsAMinute = 10;

@Controller()
export class EmailSignInController {
  constructor(
    private readonly database: Database,
    private readonly users: UserDirectory,
    private readonly entrances: Entrances,
    private readonly codes: Codes,
    private readonly shortLived: ShortLivedStore,
  ) {}

  @Handles(routes.sendEmailCode)
  async send(
    { user_id, email }: Input<'sendEmailCode'>,
    context: Context<'sendEmailCode'>,
  ): Output<'sendEmailCode'> {
    const entrance = await this.entrances.read(context.principal.application.id);
    checkMethod(entrance, 'email_code');
    const by = context.principal.kind === 'secret-key' ? 'backend' : 'browser';

    await atEvenPace(async () => {
      if (by === 'browser' && (await this.#askedTooOften(entrance.organizationId, user_id))) return;
      const user = await this.users.find(entrance.organizationId, user_id);
      if (user)
        await this.codes.send(
          user,
          { applicationId: entrance.id, purpose: 'sign_in', to: email, by },
          context,
        );
      else if (by === 'backend') throw noSuchUser();
    });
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

  /** Counted before the look-up. A flood would otherwise lock a user's row, fill the log, and show by its pace who exists. */
  async #askedTooOften(organizationId: string, reference: string): Promise<boolean> {
    const { count } = await this.shortLived.tally(
      `code-requests:${organizationId}:${digestOf(reference.toLowerCase())}`,
      60_000,
    );
    return count > mostRequestsAMinute;
  }
}
