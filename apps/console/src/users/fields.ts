import type { Field } from '../ui/fields';

export const profileFields: Field<'email' | 'emailVerified' | 'givenName' | 'familyName'>[] = [
  { name: 'email', label: 'E-mail address', kind: 'email', nullable: true },
  { name: 'emailVerified', label: 'The address is theirs, so codes may be mailed to it', kind: 'switch' },
  { name: 'givenName', label: 'Given name', nullable: true },
  { name: 'familyName', label: 'Family name', nullable: true },
];

export const evenIfLast: Field<'force'> = {
  name: 'force',
  label: 'Also if it is their last way in',
  kind: 'switch',
};
