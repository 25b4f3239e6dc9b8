const alternativesOf = (schema) =>
  schema.anyOf ??
  schema.oneOf ??
  (Array.isArray(schema.type) ? schema.type.map((type) => ({ ...schema, type })) : [schema]);

const isSchema = (value) => typeof value === 'object';

/** Each of `some` must fit one of `others`. If none does, the nearest says why. */
function eachFitsOne(some, others, breaksOf) {
  return some.flatMap(
    (one) => others.map((other) => breaksOf(one, other)).sort((a, b) => a.length - b.length)[0],
  );
}

const differing = (keywords, before, after, path) =>
  keywords
    .filter((keyword) => JSON.stringify(before[keyword]) !== JSON.stringify(after[keyword]))
    .map((keyword) => `${path} has another ${keyword}`);

/** What a reader that was written against `before` could no longer rely on in `after`. */
function outputBreaks(before, after, path, { valuesMayGrow = false } = {}) {
  if (!after) return [`${path} is gone`];
  const inner = (a, b, step) => outputBreaks(a, b, path + step, { valuesMayGrow });
  const earlier = alternativesOf(before);
  const later = alternativesOf(after);
  if (earlier.length > 1 || later.length > 1)
    return eachFitsOne(later, earlier, (now, then) => inner(then, now, ''));

  const breaks = differing(
    ['type', 'format', 'const'].filter((keyword) => keyword in before),
    before,
    after,
    path,
  );
  if (before.enum && !valuesMayGrow && !after.enum?.every((value) => before.enum.includes(value)))
    breaks.push(`${path} has further values`);
  if (before.enum && after.enum && !before.enum.every((value) => after.enum.includes(value)) && valuesMayGrow)
    breaks.push(`${path} has lost a value`);
  if (before.items) breaks.push(...inner(before.items, after.items, '[]'));
  if (isSchema(before.additionalProperties))
    breaks.push(...inner(before.additionalProperties, after.additionalProperties, '.*'));
  for (const [name, schema] of Object.entries(before.properties ?? {})) {
    const now = after.properties?.[name];
    breaks.push(...inner(schema, now, `.${name}`));
    if (now && before.required?.includes(name) && !after.required?.includes(name))
      breaks.push(`${path}.${name} has become optional`);
  }
  return breaks;
}

/** What a writer could send to `before`, and `after` would refuse or read otherwise. */
function inputBreaks(before, after, path) {
  if (!after) return [`${path} is gone`];
  const earlier = alternativesOf(before);
  const later = alternativesOf(after);
  if (earlier.length > 1 || later.length > 1)
    return eachFitsOne(earlier, later, (then, now) => inputBreaks(then, now, path));

  const demanded = ['type', 'format', 'const', 'pattern'].filter((keyword) => keyword in after);
  const breaks = differing('default' in before ? [...demanded, 'default'] : demanded, before, after, path);
  if (after.enum && !before.enum?.every((value) => after.enum.includes(value)))
    breaks.push(`${path} takes fewer values`);
  for (const limit of Object.keys(after).filter((keyword) => /^(min|max)/.test(keyword))) {
    const isKept = limit.startsWith('max') ? after[limit] >= before[limit] : after[limit] <= before[limit];
    if (!isKept) breaks.push(`${path} has a tighter ${limit}`);
  }
  if (before.items && after.items) breaks.push(...inputBreaks(before.items, after.items, `${path}[]`));
  if (after.additionalProperties === false && before.additionalProperties !== false)
    breaks.push(`${path} refuses unknown fields`);
  if (isSchema(after.additionalProperties) && before.additionalProperties !== false)
    breaks.push(...inputBreaks(before.additionalProperties ?? {}, after.additionalProperties, `${path}.*`));
  for (const [name, schema] of Object.entries(before.properties ?? {}))
    breaks.push(...inputBreaks(schema, after.properties?.[name], `${path}.${name}`));
  for (const name of after.required ?? [])
    if (!before.required?.includes(name)) breaks.push(`${path}.${name} has become required`);
  return breaks;
}

/** Compares two AsyncAPI documents. Adding an event or a field breaks nothing. */
export function breakingChanges(before, after) {
  const ofChannels = Object.entries(before.channels).flatMap(([name, { address, messages }]) => {
    const now = after.channels[name];
    if (now?.address !== address) return [`the channel ${name} has moved`];
    return Object.keys(messages)
      .filter((type) => !now.messages[type])
      .map((type) => `the channel ${name} no longer carries ${type}`);
  });
  const ofMessages = Object.entries(before.components.messages).flatMap(([name, { payload }]) =>
    outputBreaks(payload, after.components.messages[name]?.payload, name),
  );
  return [...ofChannels, ...ofMessages];
}

const jsonIn = (message) => message?.content?.['application/json']?.schema;

function parametersOf({ parameters }) {
  const key = (parameter) => `${parameter.in}:${parameter.name}`;
  return {
    properties: Object.fromEntries(parameters.map((each) => [key(each), each.schema])),
    required: parameters.filter(({ required }) => required).map(key),
  };
}

function operationBreaks(before, after, name) {
  if (!after) return [`${name} is gone`];
  const isEnough = (held, needed) =>
    Object.entries(needed).every(
      ([kind, permissions]) => held[kind] && permissions.every((each) => held[kind].includes(each)),
    );
  const [status, success] = Object.entries(before.responses)[0];
  return [
    ...differing(['operationId'], before, after, name),
    ...(before.security.every((held) => after.security.some((needed) => isEnough(held, needed)))
      ? []
      : [`${name} asks more of its caller`]),
    ...inputBreaks(parametersOf(before), parametersOf(after), name),
    ...inputBreaks(jsonIn(before.requestBody) ?? {}, jsonIn(after.requestBody) ?? {}, `${name} body`),
    ...(after.responses[status] ? [] : [`${name} no longer answers ${status}`]),
    ...Object.keys(success.content ?? {})
      .filter((type) => !after.responses[status]?.content?.[type])
      .map((type) => `${name} no longer gives ${type}`),
    ...Object.entries(before.responses)
      .filter(([code, response]) => jsonIn(response) && after.responses[code])
      .flatMap(([code, response]) =>
        outputBreaks(jsonIn(response), jsonIn(after.responses[code]), `${name} ${code}`, {
          valuesMayGrow: true,
        }),
      ),
  ];
}

/** Compares two OpenAPI documents. Adding a route, an optional input, a field of an answer or a value of a list breaks nothing. */
export function breakingRouteChanges(before, after) {
  return Object.entries(before.paths).flatMap(([path, byMethod]) =>
    Object.entries(byMethod).flatMap(([method, operation]) =>
      operationBreaks(operation, after.paths[path]?.[method], `${method.toUpperCase()} ${path}`),
    ),
  );
}
