interface OpenApi {
  paths: Record<string, Record<string, { operationId: string; tags: [string] }>>;
}

interface AsyncApi {
  channels: Record<string, { messages: Record<string, { $ref: string }> }>;
}

const read = async <Document>(path: string): Promise<Document> =>
  (await fetch(path)).json() as Promise<Document>;

/** The form that Scalar gives a name in a link. */
const slugOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replace(/[ _]/g, '-');

/** Scalar's link for an operation id such as `validateSession`, or a message id such as `event.user.created`. */
export async function expandShortLink(id: string): Promise<string | undefined> {
  if (/^\w+$/.test(id)) {
    const { paths } = await read<OpenApi>('/openapi.json');
    const operation = Object.values(paths)
      .flatMap((methods) => Object.values(methods))
      .find(({ operationId }) => operationId === id);
    return operation && `api/tag/${slugOf(operation.tags[0])}/${id}`;
  }
  const type = /^(?:event|webhook)\.(.+)/.exec(id)?.[1];
  if (!type) return undefined;
  const { channels } = await read<AsyncApi>('/asyncapi.json');
  const channel = Object.keys(channels).find((name) =>
    channels[name]?.messages[type]?.$ref.endsWith(`/${id}`),
  );
  return channel && `events/channel/${channel}/operation/${channel}/message/${slugOf(type)}`;
}
