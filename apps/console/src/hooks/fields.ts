import type { Hook } from '../api/resources';
import type { Field } from '../ui/fields';

export const points: Record<Hook['point'], { name: string; asks: string }> = {
  sign_up: { name: 'Sign-up', asks: 'Before a new user is stored. It may deny, or give roles and claims.' },
  sign_in: { name: 'Sign-in', asks: 'Before a session opens. It may deny, or demand a second factor.' },
  token: { name: 'Token', asks: 'Before a token is issued. It may deny, or add claims.' },
  password: {
    name: 'Password',
    asks: 'When a user who has no password here types one. It says whether that is right.',
  },
};

export const onFailureOptions: Record<Hook['onFailure'], string> = {
  deny: 'Refuse the request',
  allow: 'Go on without it',
};

export const pointField = (choices: Hook['point'][]): Field<'point'> => ({
  name: 'point',
  label: 'Point',
  kind: 'select',
  options: Object.fromEntries(choices.map((point) => [point, points[point].name])),
  hint: 'Each point has one hook at most.',
});

export const hookFields: Field<'url' | 'timeoutMs' | 'onFailure'>[] = [
  { name: 'url', label: 'URL', required: true, placeholder: 'https://app.example.com/hooks' },
  {
    name: 'timeoutMs',
    label: 'Timeout in milliseconds',
    kind: 'number',
    required: true,
    hint: 'From 100 to 5,000.',
  },
  {
    name: 'onFailure',
    label: 'If it fails or is late',
    kind: 'select',
    options: onFailureOptions,
    hint: 'A hook that keeps people out should refuse. A password hook must.',
  },
];
