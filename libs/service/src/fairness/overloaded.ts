import { errorStatus, MellonError } from '@mellon/contracts';

const message = 'Mellon is overloaded. Try again shortly.';

export const overloaded = (): MellonError =>
  new MellonError('service_unavailable', message, { retryAfterSeconds: 1 });

/** Whether to log it as an error. Shedding is not one: metrics count it, and a flood must not fill the log with stacks. */
export const isFault = (error: MellonError): boolean =>
  errorStatus[error.code] >= 500 && error.message !== message;
