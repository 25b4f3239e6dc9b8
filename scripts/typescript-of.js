export const comment = (text) => (text ? `/** ${text} */ ` : '');

function objectOf({ properties = {}, required = [], additionalProperties }) {
  const fields = Object.entries(properties).map(
    ([name, schema]) =>
      `${comment(schema.description)}${/^\w+$/.test(name) ? name : `'${name}'`}${required.includes(name) ? '' : '?'}: ${typeOf(schema)}`,
  );
  if (fields.length > 0) return `{ ${fields.join('; ')} }`;
  return `Record<string, ${additionalProperties ? typeOf(additionalProperties) : 'never'}>`;
}

function unionOf(types) {
  if (types.includes('unknown')) return 'unknown';
  return types.filter((type) => !(types.includes('string') && /^["']/.test(type))).join(' | ');
}

/** The TypeScript for a JSON Schema, as far as Zod writes them. */
export function typeOf(schema) {
  const choices =
    schema.anyOf ??
    schema.oneOf ??
    (Array.isArray(schema.type) && schema.type.map((type) => ({ ...schema, type })));
  if (choices) return unionOf([...new Set(choices.map(typeOf))]);
  if ('const' in schema) return JSON.stringify(schema.const);
  if (schema.enum)
    return schema.enum.map((value) => (typeof value === 'string' ? `'${value}'` : value)).join(' | ');
  if (schema.type === 'array') return typeOf(schema.items).replace(/^.*\|.*$/s, '($&)') + '[]';
  if (schema.type === 'object') return objectOf(schema);
  if (schema.type === 'integer') return 'number';
  return schema.type ?? 'unknown';
}
