import { MellonError, type CallContext } from '@mellon/contracts';
import { Hashing, passwordAdvice, problemWithPassword, type PasswordProblem } from '@mellon/service';
import { Injectable } from '@nestjs/common';

export class WeakPassword extends MellonError {
  constructor(readonly problem: PasswordProblem) {
    const { code, message, refusal } = MellonError.invalid([
      { path: 'password', message: passwordAdvice[problem] },
    ]);
    super(code, message, refusal);
  }
}

@Injectable()
export class NewPasswords {
  constructor(private readonly hashing: Hashing) {}

  async hashIfStrong(
    password: string,
    owner: { email?: string | null; externalId?: string },
    context: CallContext,
  ): Promise<string> {
    const problem = await problemWithPassword(password, [owner.email, owner.externalId]);
    if (problem) throw new WeakPassword(problem);
    return this.hashing.hash(password, context);
  }
}
