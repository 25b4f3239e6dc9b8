export const connections = {
  'login.provider': 'Continue with {name}',
  'login.linking':
    'An account here already has the address that {name} gave. Sign in to it once, and {name} will be linked to it. If it was not you who just came from {name}, cancel.',
  'welcome.title': 'Create your account',
  'problem.upstream_unavailable':
    'That provider is not answering. Try again in a moment, or sign in another way.',
  'problem.upstream_refused':
    'The sign-in with that provider did not work. Try again, or sign in another way.',
  'problem.upstream_not_admitted':
    'That account belongs to an organization that cannot sign in here. Choose your work account.',
  'problem.upstream_lapsed': 'That visit to the provider took too long, or has been used. Try again.',
  'problem.upstream_no_account':
    'No account here is linked to that one. Sign in another way and link it on your account page, or ask an administrator.',
  'problem.upstream_domain':
    'A new account needs a confirmed address at a domain that is allowed here, and the provider gave none.',
  'problem.upstream_barred': 'This account cannot sign in now. Ask an administrator.',
  'problem.upstream_sso_required':
    'This account can sign in only through your organization’s own provider. Use its button, or enter your work address.',
  'message.sso_required.title': 'Use your organization’s sign-in',
  'message.sso_required':
    'This account can sign in only through your organization’s own provider. Use its button, or enter your work address.',
  'problem.upstream_taken':
    'That account is linked to somebody else here, or you have linked another at the same provider.',
  'message.not_linked.title': 'You are signed in, but nothing was linked',
  'message.not_linked':
    'A link needs a sign-in to the account with that address, on this device, and with a passkey if it has one. You can also link a provider on your account page.',
  'account.identities': 'Linked accounts',
  'account.link': 'Link {name}',
  'account.unlink': 'Unlink',
  'mail.identity_linked.subject': 'A provider was linked to your {organization} account',
  'mail.identity_linked.lead':
    'An account at another provider can now sign in to your {organization} account. Your account page shows which.',
  'mail.identity_linked.advice': 'If you did not link it, unlink it and contact {organization} at once.',
  'mail.identity_unlinked.subject': 'A provider was unlinked from your {organization} account',
  'mail.identity_unlinked.lead':
    'An account at another provider can no longer sign in to your {organization} account.',
  'mail.identity_unlinked.advice': 'If you did not expect this, contact {organization} at once.',
  'message.upstream_expired.title': 'This sign-in has expired',
  'message.upstream_expired':
    'It was used already, took too long, or began in another browser. Go back to the application and sign in again.',
  'message.connection_test_passed.title': 'The connection works',
  'message.connection_test_passed':
    'You can close this page. The console or the terminal shows what the provider sent.',
  'message.connection_test_failed.title': 'The test failed',
  'message.connection_test_failed':
    'You can close this page. The console or the terminal shows which step failed, and why.',
};
