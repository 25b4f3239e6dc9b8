import { element } from '../../dom.js';

export interface Schema {
  type?: string | string[];
  description?: string;
  format?: string;
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  items?: Schema;
  anyOf?: Schema[];
  oneOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  minimum?: number;
  maximum?: number;
  maxLength?: number;
  maxItems?: number;
}

const choicesOf = (schema: Schema): Schema[] | undefined => schema.anyOf ?? schema.oneOf;

/** Descriptions mark code as Markdown does. */
export const prose = (text = ''): (Node | string)[] =>
  text.split('`').map((part, nth) => (nth % 2 ? element('code', '', part) : part));

function typeOf(schema: Schema): string {
  const choices = choicesOf(schema);
  if (choices) return [...new Set(choices.map(typeOf))].join(' or ');
  const values = schema.enum ?? ('const' in schema ? [schema.const] : undefined);
  if (values) return values.map((value) => JSON.stringify(value)).join(' | ');
  return schema.items
    ? `list of ${typeOf(schema.items)}`
    : (schema.format ?? [schema.type ?? 'any'].flat().join(' or '));
}

function limitsOf({ minimum, maximum, maxLength, maxItems, default: usual }: Schema): string[] {
  const isBound = (bound?: number): bound is number =>
    bound !== undefined && Math.abs(bound) < Number.MAX_SAFE_INTEGER;
  return [
    isBound(minimum) && `at least ${minimum}`,
    isBound(maximum) && `at most ${maximum}`,
    isBound(maxLength) && `up to ${maxLength} characters`,
    isBound(maxItems) && `up to ${maxItems} entries`,
    usual !== undefined && `by default ${JSON.stringify(usual)}`,
  ].filter((each) => each !== false);
}

/** The fields of an object, of a list's entries, or of each alternative. */
export function fieldsOf(schema: Schema): (Node | string)[] {
  const shapes = (choicesOf(schema) ?? [schema.items ?? []].flat())
    .map(fieldsOf)
    .filter((shape) => shape.length > 0);
  if (!schema.properties) return shapes.flatMap((shape, nth) => (nth > 0 ? ['or', ...shape] : shape));
  const items = Object.entries(schema.properties).map(([name, field]) => {
    const facts = [
      typeOf(field),
      ...(schema.required?.includes(name) ? [] : ['optional']),
      ...limitsOf(field),
    ];
    return element(
      'li',
      '',
      element('code', 'name', name),
      ' ',
      element('span', 'muted', facts.join(', ')),
      element('p', '', ...prose(field.description)),
      ...fieldsOf(field),
    );
  });
  return items.length > 0 ? [element('ul', 'fields', ...items)] : [];
}
