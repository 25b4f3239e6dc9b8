// Names the shapes that repeat in JSON Schemas, so that the generated TypeScript spells each out once.

// A shape with fewer members is easier to read in place.
const fewestMembers = 4;

const isLarge = (schema) => (schema.enum ?? Object.keys(schema.properties ?? {})).length >= fewestMembers;
const pascalCase = (words) =>
  words.join('_').replace(/(?:^|[^a-z\d]+)([a-z\d])/gi, (_, first) => first.toUpperCase());

/** A description belongs to the place where a shape is used. */
const shapeOf = (schema) => ({ ...schema, description: undefined, default: undefined });
const keyOf = (schema) => JSON.stringify(shapeOf(schema));

/** Copies a schema, with `visit(child, path)` in place of each schema directly inside it. */
function mapChildren(schema, path, visit) {
  const copy = { ...schema };
  if (schema.properties)
    copy.properties = Object.fromEntries(
      Object.entries(schema.properties).map(([name, child]) => [name, visit(child, [...path, name])]),
    );
  for (const keyword of ['items', 'additionalProperties'])
    if (typeof schema[keyword] === 'object') copy[keyword] = visit(schema[keyword], [...path, 'item']);
  for (const keyword of ['anyOf', 'oneOf', 'allOf'])
    if (schema[keyword]) copy[keyword] = schema[keyword].map((child) => visit(child, path));
  return copy;
}

/** Returns the schemas as `roots`, in which each repeated shape is a `tsType` that names one of `shapes`. */
export function extractRepeatedShapes(schemas) {
  const seen = new Set();
  const repeated = new Set();
  const count = (schema) => {
    const key = isLarge(schema) && keyOf(schema);
    if (key && seen.has(key)) return repeated.add(key);
    seen.add(key);
    return mapChildren(schema, [], count);
  };
  Object.values(schemas).forEach(count);

  const shapes = {};
  const names = new Map();
  const replace = (schema, path) => {
    const key = keyOf(schema);
    if (!repeated.has(key)) return mapChildren(schema, path, replace);
    if (!names.has(key)) {
      // It is named after its first use. The members of a union share a path.
      let name = pascalCase(path);
      while ([...names.values()].includes(name)) name += 'Variant';
      names.set(key, name);
      shapes[name] = mapChildren(shapeOf(schema), path, replace);
    }
    return { description: schema.description, tsType: names.get(key) };
  };
  const roots = Object.entries(schemas).map(([name, schema]) => [name, mapChildren(schema, [], replace)]);
  return { roots: Object.fromEntries(roots), shapes };
}
