import { MellonError, type SignInMethod } from '@mellon/contracts';
import { isSwitchedOn, type MethodSettings } from '../methods/methods.js';
import type { Verdict } from './judge.js';

const switchedOff = (method: SignInMethod): MellonError =>
  new MellonError('forbidden', `The application has switched off sign-in by ${method}.`, {
    extra: { reason: 'switched_off' },
  });

/** For a method that must refuse before it has a proof to judge. */
export function checkSwitchedOn(method: SignInMethod, application: MethodSettings): void {
  if (!isSwitchedOn(method, application)) throw switchedOff(method);
}

/** A verdict as the caller of an API hears it. */
export function refusalFor(
  verdict: Exclude<Verdict, { type: 'allow' }>,
  method: SignInMethod,
  clientName = 'the application',
): MellonError {
  if (verdict.type === 'need' && verdict.step === 'company_connection')
    return new MellonError('sso_required', 'This company takes only a sign-in through its own provider.', {
      extra: { reason: 'company' },
    });
  if (verdict.type === 'need' && verdict.step === 'own_proof')
    return new MellonError(
      'access_denied',
      "This company takes no sign-in through another company's provider.",
      {
        extra: { reason: 'other_provider' },
      },
    );
  if (verdict.type === 'need')
    return new MellonError(
      'second_factor_required',
      'This account needs two factors. Use a passkey that verifies its user, or the hosted login.',
    );

  switch (verdict.reason) {
    case 'user_inactive':
      return new MellonError('user_inactive', 'The user is not active.');
    case 'method_not_offered':
      return new MellonError('forbidden', `The client does not allow sign-in by ${method}.`);
    case 'not_a_member':
      return new MellonError('access_denied', 'This account is not a member of that company.', {
        extra: { reason: 'not_a_member' },
      });
    case 'method_off':
      return switchedOff(method);
    case 'access_denied':
      return new MellonError(
        'access_denied',
        `This account has no access to ${clientName}. Ask one of its administrators.`,
      );
  }
}
