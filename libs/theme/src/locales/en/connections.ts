export const connections = {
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
