import { MellonError, type ClaimType, type ValidationRules } from '@mellon/contracts';

export interface ClaimRules {
  slug: string;
  claimType: ClaimType;
  validationRules: ValidationRules;
}

const isText = (value: unknown): boolean => typeof value === 'string';

const types: Record<ClaimType, [description: string, fits: (value: unknown) => boolean]> = {
  string: ['a string', isText],
  number: ['a number', (value) => Number.isFinite(value)],
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  'string[]': ['a list of strings', (value) => Array.isArray(value) && value.every(isText)],
  json: ['a JSON object or array', (value) => typeof value === 'object' && value !== null],
};

/** Refuses rules that could never hold, or would never apply. */
export function checkRules(claimType: ClaimType, { enum: choices, min, max }: ValidationRules): void {
  const refuse = (message: string): never => {
    throw MellonError.invalid([{ path: 'validationRules', message }]);
  };
  const measurable = claimType !== 'boolean' && claimType !== 'json';
  if (!measurable && (choices ?? min ?? max) !== undefined)
    refuse(`enum, min and max do not apply to a ${claimType} claim`);
  const choiceType = claimType === 'number' ? 'number' : 'string';
  if (choices?.some((choice) => typeof choice !== choiceType)) refuse(`enum must list ${choiceType}s`);
  if (min !== undefined && max !== undefined && min > max) refuse('min must not be greater than max');
}

// PostgreSQL's JSON holds neither NUL nor half a surrogate pair.
function isStorable(value: unknown): boolean {
  if (typeof value === 'string') return !/[\0\p{Cs}]/u.test(value);
  return typeof value !== 'object' || value === null || Object.entries(value).flat().every(isStorable);
}

function problemWith({ claimType, validationRules: rules }: ClaimRules, value: unknown): string | undefined {
  const [description, fits] = types[claimType];
  if (!fits(value)) return `must be ${description}`;
  if (!isStorable(value)) return 'must not contain a NUL or half a character';

  const length =
    typeof value === 'string'
      ? Array.from(value).length
      : typeof value === 'object'
        ? Object.keys(value ?? {}).length
        : undefined;
  if (rules.required && length === 0) return 'is required, and so must not be empty';
  const choices: unknown[] | undefined = rules.enum;
  if (choices && ![value].flat().every((each) => choices.includes(each)))
    return `must be one of ${choices.join(', ')}`;

  const [size, verb] = length === undefined ? [Number(value), 'be'] : [length, 'have a length of'];
  if (rules.min !== undefined && size < rules.min) return `must ${verb} at least ${rules.min}`;
  if (rules.max !== undefined && size > rules.max) return `must ${verb} at most ${rules.max}`;
  return undefined;
}

export function checkClaimValue(claim: ClaimRules, value: unknown): void {
  const problem = problemWith(claim, value);
  if (problem)
    throw MellonError.invalid([{ path: 'value', message: `the claim "${claim.slug}" ${problem}` }]);
}
