// Feeds the XML reader what would cost a careless one gigabytes or minutes, and prints each refusal with its cost.
import { constants, deflateRawSync } from 'node:zlib';

const { decodeRedirected, readXml } = await import(
  new URL('saml/xml.js', import.meta.resolve('@mellon/ceremony')).href
);

const entities = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join(
  '',
);
// A block that is flushed in full can be repeated: these inflate to two gigabytes.
const megabyte = deflateRawSync(Buffer.alloc(2 ** 20, ' '), { finishFlush: constants.Z_FULL_FLUSH });
const bomb = Buffer.concat(Array(2048).fill(megabyte)).toString('base64');

const cases = {
  entities: () => readXml(`<!DOCTYPE r [<!ENTITY e0 "x">${entities}]><r>&e12;</r>`),
  size: () => readXml(`<r>${'x'.repeat(5_000_000)}</r>`),
  depth: () => readXml('<a>'.repeat(35_000) + '</a>'.repeat(35_000)),
  elements: () => readXml(`<r>${'<a/>'.repeat(60_000)}</r>`),
  attributes: () => readXml(`<r ${Array.from({ length: 12_000 }, (_, n) => `xmlns:a${n}="b"`).join(' ')}/>`),
  comments: () => readXml(`<r>${'<!--'.repeat(60_000)}`),
  inflation: () => decodeRedirected(bomb),
};

const results = Object.entries(cases).map(([name, read]) => {
  const before = process.cpuUsage();
  try {
    read();
    return { name };
  } catch (error) {
    const { user, system } = process.cpuUsage(before);
    return { name, refusal: error.message, cpuMs: (user + system) / 1000 };
  }
});
process.stdout.write(JSON.stringify(results));
