import { giveWay } from '@mellon/service';
import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  LineCounter,
  type Document,
  type Node,
  type Pair,
  type Scalar,
  type YAMLMap,
} from 'yaml';
import type { FileLimits } from './limits.js';
import { measure } from './measure.js';
import { documentIn } from './parse.js';
import { fieldAt, FileProblems, type Path, type Problem } from './problems.js';

// The index of a map with so few fields is cheaper to make again than to keep.
const fewFields = 16;

/** A YAML or JSON file that remembers where each of its values stands. */
export class Source {
  readonly #lines: LineCounter;
  readonly #document: Document;
  readonly #indexes = new Map<YAMLMap, Map<string, Pair>>();

  private constructor(document: Document, lines: LineCounter) {
    this.#document = document;
    this.#lines = lines;
  }

  static async read(bytes: Buffer, limits: FileLimits): Promise<Source> {
    const lines = new LineCounter();
    const document = await documentIn(bytes, lines, limits);
    await giveWay();
    measure(document, lines, limits);
    return new Source(document, lines);
  }

  /** With each alias written out. */
  value(): unknown {
    try {
      return this.#document.toJS();
    } catch (error) {
      throw new FileProblems([{ message: (error as Error).message }]);
    }
  }

  problem(path: Path, message: string): Problem {
    const offset = this.#walk(path).findLast((node) => node?.range)?.range?.[0];
    return {
      line: offset === undefined ? undefined : this.#lineOf(offset),
      field: fieldAt(path) || undefined,
      message,
    };
  }

  scalarAt(path: Path): Scalar | undefined {
    const node = path.reduce<unknown>(
      (parent, step) => this.#child(parent, step)?.value,
      this.#document.contents,
    );
    const resolved = this.#resolved(node);
    return isScalar(resolved) ? resolved : undefined;
  }

  /** The node that marks each step of the path, as far as the file has it. */
  #walk(path: Path): (Node | undefined)[] {
    let node: unknown = this.#document.contents;
    const steps = path.map((step) => {
      const child = this.#child(node, step);
      node = child?.value;
      return child?.key as Node | undefined;
    });
    return [this.#document.contents ?? undefined, ...steps];
  }

  #child(parent: unknown, step: string | number): Pick<Pair, 'key' | 'value'> | undefined {
    const node = this.#resolved(parent);
    if (isSeq(node)) return { key: node.items[Number(step)], value: node.items[Number(step)] };
    return isMap(node) ? this.#fieldsOf(node).get(String(step)) : undefined;
  }

  /** Its own fields, and then those that `<<` brings in. */
  #fieldsOf(map: YAMLMap): Map<string, Pair> {
    const known = this.#indexes.get(map);
    if (known) return known;

    const fields = new Map<string, Pair>();
    for (const pair of map.items) if (isScalar(pair.key)) fields.set(pair.key.source ?? '', pair);
    const merged = this.#resolved(fields.get('<<')?.value);
    for (const each of isSeq(merged) ? merged.items.map((item) => this.#resolved(item)) : [merged])
      for (const [name, pair] of isMap(each) ? this.#fieldsOf(each) : [])
        if (!fields.has(name)) fields.set(name, pair);
    if (merged !== undefined || fields.size > fewFields) this.#indexes.set(map, fields);
    return fields;
  }

  #resolved(node: unknown): unknown {
    return isAlias(node) ? node.resolve(this.#document) : node;
  }

  #lineOf(offset: number): number {
    return this.#lines.linePos(offset).line;
  }
}
