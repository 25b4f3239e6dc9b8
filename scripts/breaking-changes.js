/** What a consumer that was written against `before` could no longer rely on in `after`. */
function schemaBreaks(before, after, path) {
  if (!after) return [`${path} is gone`];
  const breaks = ['type', 'format', 'const']
    .filter(
      (keyword) => keyword in before && JSON.stringify(before[keyword]) !== JSON.stringify(after[keyword]),
    )
    .map((keyword) => `${path} has another ${keyword}`);
  if (before.enum && !after.enum?.every((value) => before.enum.includes(value)))
    breaks.push(`${path} has further values`);
  if (before.items) breaks.push(...schemaBreaks(before.items, after.items, `${path}[]`));

  for (const [name, schema] of Object.entries(before.properties ?? {})) {
    const now = after.properties?.[name];
    breaks.push(...schemaBreaks(schema, now, `${path}.${name}`));
    if (now && before.required?.includes(name) && !after.required?.includes(name))
      breaks.push(`${path}.${name} has become optional`);
  }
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
    schemaBreaks(payload, after.components.messages[name]?.payload, name),
  );
  return [...ofChannels, ...ofMessages];
}
