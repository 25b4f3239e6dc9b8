export const messages = {
  'message.link_sent.title': 'Check your e-mail',
  'message.link_sent':
    'If {email} has an account here, a code and a link are on their way. Enter the code below, or open the link in this browser.',
  'message.reset_sent.title': 'Check your e-mail',
  'message.reset_sent': 'If that address has an account here, a link to choose a new password is on its way.',
  'message.password_saved.title': 'Password saved',
  'message.password_saved': 'Sign in with it now. Every device has been signed out.',
  'message.reset_refused.title': 'A link cannot reset this password',
  'message.reset_refused':
    'Your organization asks for two steps, and your mailbox is already one of them, so it cannot replace your password too. Ask an administrator to give you a new one.',
  'message.invitation_accepted.title': 'You are all set',
  'message.invitation_accepted': 'You can now sign in.',
  'message.link_dead.title': 'This link no longer works',
  'message.link_dead': 'It has expired or has been used. Ask for a new one.',
  'message.expired.title': 'This sign-in cannot go on here',
  'message.expired':
    'It has expired, or was begun in another browser. Go back to the application and start again.',
  'message.device_connected.title': 'The device is connected',
  'message.device_connected': 'You can close this page.',
  'message.signed_out.title': 'You are signed out',
  'message.signed_out': 'You can close this page.',
  'message.still_signed_in.title': 'You are still signed in',
  'message.still_signed_in': 'You can close this page.',
  'message.refused.title': 'That did not work',
  'message.refused': 'Go back to the application and try again. If it happens again, show its support this:',
  'message.hook_failed.title': 'Please try again',
  'message.hook_failed':
    'The application did not answer when we asked about your sign-in. Try again in a moment.',
  'message.unavailable.title': 'Please try again',
  'message.unavailable': 'Something is wrong on our side. Load this page again in a moment.',
  'message.too_many.title': 'Too many requests',
  'message.too_many': 'Wait a while, then load this page again.',
  'message.link_elsewhere.title': 'Enter the code where you began',
  'message.link_elsewhere':
    'This link works only in the browser that asked for it. The same mail holds a 6-digit code: enter that there. If that page is gone, start again.',
  'message.login_over.title': 'This sign-in is over',
  'message.login_over':
    'It has been finished, or has expired. If you are not signed in to the application, start again there.',
  'message.sign_up_closed.title': 'You cannot sign up here',
  'message.sign_up_closed':
    'Accounts for this application are made by its administrators. Ask them for an invitation, or sign in if you have an account.',
  'message.recovery_needs_second_factor.title': 'Use your second step',
  'message.recovery_needs_second_factor':
    'Your account has a second step, which a mailed code cannot replace. Sign in another way, with that step or a recovery code, and you can then create a passkey. If you cannot, ask an administrator.',
  'message.recovery_needs_administrator.title': 'Ask for a recovery link',
  'message.recovery_needs_administrator':
    'A mailed code cannot replace a passkey here. An administrator can check that it is you, and give you a link that makes a new one.',
  'problem.wrong_password':
    'The address or password is wrong, or there were too many tries. Passkeys always work.',
  'problem.address': 'Enter your e-mail address.',
  'problem.wrong_code': 'That code is wrong or has expired.',
  'problem.too_many': 'There were too many tries. Wait a while, or sign in with a passkey.',
  'problem.proof_of_work': 'The security check did not finish. Enter your password again.',
  'problem.password_length': 'The password must have 8 to 128 characters.',
  'problem.password_common': 'That password is too easy to guess. Choose another.',
  'problem.last_way_in': 'That is your last way to sign in. Add another first.',
  'problem.unsaved':
    'Your change was not saved, because you had to sign in again first. Please make it again now.',
  'problem.passkey_name_taken': 'You have a passkey with that name already.',
  'problem.validation_error': 'That cannot be saved as it is.',
  'problem.forbidden': 'Your organization does not allow that change here.',
  'problem.device_code': 'That code is wrong, used or too old.',
  'problem.device_cancelled': 'The device was not connected.',
  'problem.passkey_failed': 'That did not work. Try again, or choose another way.',
  'problem.passkey_unknown': 'That passkey has no account here.',
  'problem.passkey_unverified': 'Use a passkey that asks for your face, fingerprint or PIN.',
  'problem.passkey_elsewhere':
    'Passkeys for {rpId} do not work on this page. Its developer must serve it under {rpId}, or list {origin} in https://{rpId}/.well-known/webauthn.',
  'problem.qr_expired': 'The QR code has expired. Try again.',
  'problem.held_back': 'No mail was sent, because too many have been asked for.',
  'problem.retry_in': 'You can ask again {time}.',
  'problem.names': 'Enter your first and last name, as plain text of up to 100 characters each.',
  'problem.email_domain_not_allowed': 'Addresses at that domain cannot be used here. Use another.',
  'problem.terms_not_accepted': 'Accept the terms to create an account.',
  'problem.wrong_own_password': 'The password is wrong, or there were too many tries.',
  'problem.passkey_not_allowed':
    'That kind of passkey is not accepted here. Use another device or security key.',
  'problem.sign_up_lapsed':
    'No account was made, because this sign-up has expired or its rules have changed. Please send the form again.',
};
