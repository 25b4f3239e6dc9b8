import { eventually } from '@mellon/testing';

/** Opens a stream and keeps reading it. */
export async function openStream(url, headers) {
  const hangUp = new AbortController();
  const response = await fetch(url, { headers, signal: hangUp.signal });
  const stream = {
    response,
    text: '',
    closed: false,
    events: () => [...stream.text.matchAll(/^data: (.*)\n/gm)].map((match) => JSON.parse(match[1])),
    shows: (fields) =>
      eventually(JSON.stringify(fields), () =>
        stream
          .events()
          .find((event) => Object.entries(fields).every(([name, value]) => event[name] === value)),
      ),
    ended: () => eventually('the stream to close', () => stream.closed && stream.events()),
    [Symbol.dispose]: () => hangUp.abort(),
  };
  (async () => {
    for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) stream.text += chunk;
    stream.closed = true;
  })().catch(() => undefined);
  return stream;
}
