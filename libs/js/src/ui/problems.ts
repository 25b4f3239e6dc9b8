import type { MellonError } from '../errors.js';
import type { Phrase } from './phrases.js';

/** By the server's `reason` or its code, where the SDK's code stands for several causes. */
const causes: Partial<Record<string, Phrase>> = {
  switched_off: 'switchedOff',
  sign_up_closed: 'signUpClosed',
  chosen_id: 'signUpClosed',
  denied_on_phone: 'deniedOnPhone',
  unknown_network: 'switchedOff',
  pin_locked: 'deniedOnPhone',
  administrator: 'administrator',
  user_inactive: 'userInactive',
  user_already_exists: 'USER_ALREADY_EXISTS',
  email_domain_not_allowed: 'domainNotAllowed',
  sso_required: 'ssoRequired',
  company: 'companySsoRequired',
  not_a_member: 'notAMember',
  link_at_hosted_login: 'linkAtHostedLogin',
  not_admitted: 'providerNotAdmitted',
  terms_not_accepted: 'termsNotAccepted',
};

export const minutesOf = (seconds: number): number => Math.ceil(seconds / 60);

/** The phrase that says more than the error's code does, if there is one. */
export function causeOf({ code, message, details }: MellonError): Phrase | undefined {
  if (code === 'RATE_LIMIT_EXCEEDED' && (details.retryAfterSeconds ?? 0) > 60) return 'waitLonger';
  if (details.serverCode === 'validation_error' && message.startsWith('email:')) return 'addressInvalid';
  if (details.serverCode === 'validation_error' && message.startsWith('name:')) return 'companyNameInvalid';
  if (code === 'LIMIT_REACHED' && message.includes('companies')) return 'companyLimit';
  return causes[details.reason ?? details.serverCode ?? ''];
}
