import { beyond, withCommas } from '@mellon/contracts';
import {
  isAlias,
  isCollection,
  isMap,
  isPair,
  isScalar,
  type Alias,
  type Document,
  type LineCounter,
  type Node,
  type Scalar,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import type { FileLimits } from './limits.js';
import { FileProblems, TooLarge } from './problems.js';

type Size = Pick<FileLimits, 'values' | 'text' | 'depth'>;
type Anchored = Scalar | YAMLMap | YAMLSeq;

const nothing: Size = { values: 0, text: 0, depth: 0 };

/**
 * Refuses a document that passes a limit once its aliases are written out, without writing them out. It also ties
 * each alias to its anchor, for which the library would search the whole file each time.
 */
export function measure(document: Document, lines: LineCounter, limits: FileLimits): void {
  const anchors = new Map<string, Anchored>();
  const sizes = new Map<Anchored, Size>();
  let aliases = 0;

  const lineOf = (node: Node): number => lines.linePos(node.range?.[0] ?? 0).line;
  const refuse = (node: Node, message: string): never => {
    throw new FileProblems([{ line: lineOf(node), message }]);
  };

  const tie = (alias: Alias): Size => {
    if (++aliases > limits.aliases)
      refuse(alias, `It may have ${withCommas(limits.aliases)} aliases at most.`);
    const anchored =
      anchors.get(alias.source) ??
      refuse(alias, `No anchor &${alias.source.slice(0, 100)} comes before this alias.`);
    Object.assign(alias, { resolve: () => anchored, toJSON: anchored.toJSON.bind(anchored) });
    return (
      sizes.get(anchored) ?? refuse(alias, 'Its aliases repeat too much: this one is within its own anchor.')
    );
  };

  const checkKeys = (map: YAMLMap): void => {
    const seen = new Set();
    for (const { key } of map.items) {
      if (isCollection(isAlias(key) ? key.resolve(document) : key))
        refuse(map, 'A key must be text. Put a value that begins with { or [ in quotes.');
      if (!isScalar(key)) continue;
      if (seen.has(key.value))
        refuse(key, 'Map keys must be unique. Remove one of the two, or begin a new entry with "- ".');
      seen.add(key.value);
    }
  };

  const sizeOfCollection = (collection: YAMLMap | YAMLSeq): Size => {
    const members = isMap(collection) ? 'fields' : 'items';
    if (collection.items.length > limits[members]) refuse(collection, `It ${beyond(limits, members)}.`);
    const size = { values: 1, text: 0, depth: 1 };
    for (const item of collection.items) {
      const key = isPair(item) ? sizeOf(item.key) : nothing;
      const value = sizeOf(isPair(item) ? item.value : item);
      size.values += Math.max(1, value.values);
      size.text += key.text + value.text;
      size.depth = Math.max(size.depth, value.depth + 1);
    }
    if (isMap(collection)) checkKeys(collection);
    if (size.depth > limits.depth) refuse(collection, `It ${beyond(limits, 'depth')}.`);
    const passed = (['values', 'text'] as const).find((limit) => size[limit] > limits[limit]);
    if (!passed) return size;
    const excess = `more than ${withCommas(limits[passed])} ${passed === 'text' ? 'characters' : passed}`;
    if (aliases === 0) throw new TooLarge(`It has ${excess}.`, lineOf(collection));
    return refuse(collection, `Its aliases repeat too much: written out, it has ${excess}.`);
  };

  const sizeOf = (node: unknown): Size => {
    if (isAlias(node)) return tie(node);
    if (!isScalar(node) && !isCollection(node)) return nothing;
    if (node.anchor) anchors.set(node.anchor, node);
    const size = isScalar(node)
      ? { values: 1, text: node.source?.length ?? 0, depth: 0 }
      : sizeOfCollection(node);
    if (node.anchor) sizes.set(node, size);
    return size;
  };
  sizeOf(document.contents);
}
