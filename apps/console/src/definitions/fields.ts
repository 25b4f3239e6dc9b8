import type { Field } from '../ui/fields';

export const labels: Field<'name' | 'description'>[] = [
  { name: 'name', label: 'Name', required: true },

  { name: 'description', label: 'Description', nullable: true },
];

export const slug: Field<'slug'> = {
  name: 'slug',
  label: 'Slug',
  hint: 'What tokens hold. It never changes. By default it is made from the name.',
};
