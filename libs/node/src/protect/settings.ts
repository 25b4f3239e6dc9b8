/** An option, or else its environment variable. Without either, nothing starts. */
export function required(option: string, variable: string, given: string | undefined): string {
  const value = (given ?? process.env[variable])?.trim();
  if (!value) throw new TypeError(`Mellon needs ${option}. Give it, or set ${variable}.`);
  return value;
}

export function requiredUrl(option: string, variable: string, given: string | undefined): string {
  const url = required(option, variable, given).replace(/\/+$/, '');
  if (!/^https?:\/\/./.test(url))
    throw new TypeError(`${variable} must be a URL such as https://auth.example.com/acme.`);
  return url;
}

/** The first choice is the default. */
export function oneOf<Choice extends string>(
  choices: readonly Choice[],
  variable: string,
  given: string | undefined,
): Choice {
  const value = given ?? (process.env[variable] || choices[0]);
  const choice = choices.find((each) => each === value);
  if (!choice) throw new TypeError(`${variable}, or its option, must be one of ${choices.join(', ')}.`);
  return choice;
}

export const timeoutMs = 5000;
