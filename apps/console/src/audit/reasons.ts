import { inWords } from '../ui/values';

const reasons = new Map(
  Object.entries({
    credential_not_found: 'The passkey is revoked, or unknown here',
    invalid_credential: "The passkey's answer did not verify",
    user_verification_required: 'The device checked no PIN, face or fingerprint',
    replay_detected: "The passkey's counter went back, so it may have been copied",
    challenge_mismatch: 'The answer was for another attempt',
    authenticator_not_allowed: 'The application does not allow this kind of authenticator',
    access_denied: "The client's access setting does not let this user in",
    user_inactive: 'The user is suspended, locked or inactive',
    no_credentials: 'All their passkeys for this application are revoked',
    origin_not_allowed: "The page's origin is not among the application's",
    tenant_inactive: 'The organization is not active',
    application_not_found: 'The application is not active',
    client_inactive: 'The client is not active',
    invalid_or_expired_code: 'The code was wrong or had expired',
    wrong_password: 'The password was wrong',
    user_not_found: 'Nobody has the address that was typed',
    no_password: 'The user has no password',
    wrong_second_factor: 'The second factor was wrong',
    too_many_codes: 'Too many codes were asked for in a short time',
    no_verified_address: 'The user has no verified address',
    not_the_address_on_file: 'The address that was typed is not the one on file',
    smtputf8_unsupported: 'The address has accents, and the mail server does not offer SMTPUTF8',
    code_voided: 'A newer code replaced it before it was sent',
  }),
);

/** An event's `reason`, as a support person would say it. */
export const explain = (reason: string): string => reasons.get(reason) ?? inWords(reason);
