import { MellonError } from './errors.js';

/** Refuses by name an option that would be dropped. `advice` says what to do instead of some. */
export function checkOptions<Options extends object>(
  options: Options | undefined,
  known: readonly NoInfer<Options extends unknown ? keyof Options : never>[],
  advice: Partial<Record<string, string>> = {},
): void {
  // A method that serves as a click handler is given the event.
  if (!options || 'preventDefault' in Object(options)) return;
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && !known.some((each) => each === name)) {
      throw new MellonError(
        'INVALID_ARGUMENT',
        `${name} is not an option here. ${advice[name] ?? `The options are ${known.join(', ')}.`}`,
      );
    }
  }
}

export const signUpAdvice = {
  email:
    'Nobody has verified it at sign-up. Once your backend has, it can set the address with PUT /v1/users/{user}.',
};
