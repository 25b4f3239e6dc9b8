import { MellonError } from './errors.js';

/** Refuses by name an option that would be dropped. */
export function checkOptions<Options extends object>(
  options: Options | undefined,
  known: readonly NoInfer<Options extends unknown ? keyof Options : never>[],
): void {
  // A method that serves as a click handler is given the event.
  if (!options || 'preventDefault' in Object(options)) return;
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && !(known as readonly unknown[]).includes(name)) {
      throw new MellonError(
        'INVALID_ARGUMENT',
        `${name} is not an option here. The options are ${known.join(', ')}.`,
      );
    }
  }
}
