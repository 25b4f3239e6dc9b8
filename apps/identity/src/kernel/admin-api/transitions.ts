import { MellonError } from '@mellon/contracts';

export type Transitions<Action extends string, Status extends string> = Record<
  Action,
  { from: Status[]; to: Status }
>;

export function nextStatus<Action extends string, Status extends string>(
  noun: string,
  transitions: Transitions<Action, Status>,
  status: Status,
  action: Action,
): Status {
  const { from, to } = transitions[action];
  if (from.includes(status)) return to;
  throw new MellonError(
    'invalid_transition',
    `Cannot ${action} the ${noun}: it is ${status}, and not ${from.join(' or ')}.`,
  );
}
