import { errorStatus, MellonError } from '@mellon/contracts';

const message = 'Mellon is overloaded. Try again shortly.';

export const overloaded = (): MellonError =>
  new MellonError('service_unavailable', message, { retryAfterSeconds: 1 });

/** Whether to log it as an error. Shedding and a tenant's failing hook are none: metrics count them, and a flood must not fill the log with stacks. */
export const isFault = (error: MellonError): boolean =>
  errorStatus[error.code] >= 500 && error.message !== message && error.code !== 'hook_failed';
