import { twoFactorPolicy } from '../organizations/fields';
import type { Field } from '../ui/fields';
import type { FieldsOf } from '../ui/settings';

export const name: Field<'name'> = { name: 'name', label: 'Name', required: true };

export const slug: Field<'slug'> = {
  name: 'slug',
  label: 'Slug',
  hint: 'It is in tokens, and never changes. By default it is made from the name.',
};

export const admin: Field<'admin'> = {
  name: 'admin',
  label: 'Administrator of the company',
  kind: 'switch',
  hint: 'They invite and remove people, and give the roles that they hold.',
};

export const userId: Field<'userId'> = {
  name: 'userId',
  label: 'User',
  required: true,
  hint: 'Their address, external id or user id.',
};

export const companySettings: FieldsOf<'updateCompany'> = [
  name,
  {
    name: 'logoUrl',
    label: 'Logo URL',
    nullable: true,
    hint: 'It is shown on the login page, with the name.',
  },
  {
    ...twoFactorPolicy,
    hint: "It holds beside the organization's. A stricter one ends the sessions that fall short.",
  },
  {
    name: 'ssoOnly',
    label: 'SSO only',
    kind: 'switch',
    hint: 'Only a sign-in through one of its connections opens a session in it.',
  },
  { name: 'vouches', label: 'Its members count as vouched for', kind: 'switch' },
];
