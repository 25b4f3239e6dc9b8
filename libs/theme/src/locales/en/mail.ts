// No subject holds a code: subjects show on lock screens and in mail servers' logs.
export const mail = {
  'mail.sign_in_code.subject': 'Your sign-in code for {application}',
  'mail.sign_in_code.lead': 'Enter this code to sign in to {application}.',
  'mail.sign_in_code.advice':
    'It works once, for 10 minutes. Tell it to nobody. If you did not ask for it, you can ignore this mail.',
  'mail.recovery_code.subject': 'Your recovery code for {application}',
  'mail.recovery_code.lead':
    'Enter this code to recover your {application} account with a new passkey. Your old passkeys will stop working.',
  'mail.recovery_code.advice':
    'It works once, for 10 minutes. Tell it to nobody. If you did not ask for it, ignore this mail and nothing will change.',
  'mail.second_factor_code.subject': 'Your verification code for {application}',
  'mail.second_factor_code.lead': 'Enter this code to finish signing in to {application}.',
  'mail.second_factor_code.advice':
    'It works once, for 10 minutes. Tell it to nobody. If you are not signing in, somebody knows your password: change it.',
  'mail.magic_link.subject': 'Sign in to {application}',
  'mail.magic_link.lead':
    'To sign in to {application}, enter this code, or open the link in the browser where you asked for it.',
  'mail.magic_link.action': 'Sign in',
  'mail.magic_link.advice':
    'They work once, and soon expire. Tell the code to nobody. If you did not ask for it, you can ignore this mail.',
  'mail.password_reset.subject': 'Reset your {organization} password',
  'mail.password_reset.lead': 'Open this link to choose a new password.',
  'mail.password_reset.action': 'Choose a password',
  'mail.password_reset.advice':
    'It works once, and soon expires. If you did not ask for it, ignore this mail and nothing will change.',
  'mail.invitation.subject': 'You are invited to {organization}',
  'mail.invitation.lead':
    '{organization} has made an account for you. Open this link to choose how you sign in.',
  'mail.invitation.action': 'Accept the invitation',
  'mail.invitation.advice':
    'The link is for you alone, and works once. If you did not expect it, you can ignore this mail.',
  'mail.passkey_added.subject': 'A passkey was added to your {application} account',
  'mail.passkey_added.lead': 'A new passkey can now sign in to your {application} account.',
  'mail.passkey_added.advice': 'If you did not add it, remove it and contact {organization} at once.',
  'mail.account_recovered.subject': 'Your {application} account was recovered',
  'mail.account_recovered.lead':
    'Your {application} account has a new passkey. Its older passkeys no longer work, and every device was signed out.',
  'mail.account_recovered.advice': 'If this was not you, contact {organization} at once.',
  'mail.password_changed.subject': 'Your {organization} password was changed',
  'mail.password_changed.lead': 'Your account has a new password, and other devices were signed out.',
  'mail.password_changed.advice': 'If this was not you, contact {organization} at once.',
  'mail.factor_changed.subject': 'The second step of your {organization} sign-in was changed',
  'mail.factor_changed.lead':
    'The second step that protects your account was set up, replaced or turned off.',
  'mail.factor_changed.advice': 'If this was not you, contact {organization} at once.',
  'mail.sign_up_code.subject': 'Your sign-up code for {application}',
  'mail.sign_up_code.lead': 'Enter this code to create your {application} account.',
  'mail.sign_up_code.advice':
    'It works for 10 minutes. Tell it to nobody. If you did not ask for it, ignore this mail and no account will be made.',
  'mail.account_exists.subject': 'You already have an account at {organization}',
  'mail.account_exists.lead':
    'You asked to sign up for {application}, but this address already has an account. Enter this code, and we will take you to sign in.',
  'mail.account_exists.advice':
    'It works for 10 minutes. If you did not ask for it, ignore this mail. Your account has not changed.',
};
