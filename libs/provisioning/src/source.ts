import { legacyHookDecode } from '@exodus/bytes/encoding.js';
import {
  isAlias,
  isCollection,
  isMap,
  isPair,
  isScalar,
  isSeq,
  LineCounter,
  parseAllDocuments,
  visit,
  type Document,
  type Node,
  type Pair,
  type Scalar,
} from 'yaml';
import { fieldAt, FileProblems, type Path, type Problem } from './problems.js';

const fixes: Record<string, string> = {
  TAB_AS_INDENT: 'Indent with spaces.',

  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put a value that holds ": " in quotes.',
  MISSING_CHAR: 'Inside [ ] or { }, put a value that holds ${ in quotes.',
  MULTILINE_IMPLICIT_KEY:
    'Look for a missing colon, a no-break space, or a comment that does not begin with #.',
  BAD_INDENT: 'Line it up with the fields beside it.',
};

/** Reads UTF-8, or the UTF-16 that a byte order mark announces, as Windows PowerShell writes it. */
function decode(bytes: Buffer): string {
  const text = legacyHookDecode(bytes).replace(/\r\n?/g, '\n');
  // Any other encoding leaves replacement characters or NULs.
  const line = text.split('\n').findIndex((each) => /[\0\uFFFD]/.test(each)) + 1;
  if (line > 0)
    throw new FileProblems([
      { line, message: 'This is not UTF-8, or a character in it is damaged. Save the file as UTF-8.' },
    ]);
  return text;
}

/** A YAML or JSON file that remembers where each of its values stands. */
export class Source {
  readonly #lines = new LineCounter();
  readonly #document: Document;

  constructor(bytes: Buffer) {
    const documents = parseAllDocuments(decode(bytes), {
      lineCounter: this.#lines,
      merge: true,
      // The library would compare each key with every other.
      uniqueKeys: false,
      prettyErrors: false,
      logLevel: 'error',
    });
    const errors = documents.flatMap((each) => [
      ...each.errors,
      ...each.warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED'),
    ]);
    // One mistake in the syntax makes nonsense of what follows.
    const [error] = errors.sort((a, b) => a.pos[0] - b.pos[0]);
    if (error)
      throw new FileProblems([
        { line: this.#lineOf(error.pos[0]), message: `${error.message}. ${fixes[error.code] ?? ''}`.trim() },
      ]);

    const [document, another] = documents.filter(
      ({ contents }) => !isScalar(contents) || contents.value !== null,
    );
    if (another)
      throw new FileProblems([
        {
          line: this.#lineOf(another.range[0]),
          message: 'A second document begins here. Give one at a time.',
        },
      ]);
    if (!document || !isMap(document.contents))
      throw new FileProblems([
        { line: 1, message: 'It must begin with version: "1.0" and list its organizations.' },
      ]);
    this.#document = document;
    this.#checkKeys();
  }

  /** Each alias costs a search of the file, and a few that name each other can stand for gigabytes. */
  limitAliases(most: { count: number; characters: number }): void {
    const sizes = new Map<string, number>();
    let count = 0;
    const sizeOf = (node: unknown): number => {
      if (isPair(node)) return sizeOf(node.key) + sizeOf(node.value);
      if (isAlias(node)) {
        if (++count > most.count) this.#refuse(node, `It may have ${most.count} aliases at most.`);
        return sizes.get(node.source) ?? 0;
      }
      if (!isScalar(node) && !isCollection(node)) return 0;
      // Until it is known, so that an alias within its own anchor is refused.
      if (node.anchor) sizes.set(node.anchor, Infinity);
      const size =
        1 +
        (isScalar(node)
          ? (node.source?.length ?? 0)
          : node.items.reduce<number>((sum, each) => sum + sizeOf(each), 0));
      if (size > most.characters) this.#refuse(node, 'Its aliases repeat too much.');
      if (node.anchor) sizes.set(node.anchor, size);
      return size;
    };
    sizeOf(this.#document.contents);
  }

  #checkKeys(): void {
    visit(this.#document, {
      Map: (_, { items }) => {
        const seen = new Set();
        for (const { key } of items) {
          if (!isScalar(key)) continue;
          if (seen.has(key.value))
            this.#refuse(
              key,
              'Map keys must be unique. Remove one of the two, or begin a new entry with "- ".',
            );
          seen.add(key.value);
        }
      },
    });
  }

  #refuse(node: Node, message: string): never {
    throw new FileProblems([{ line: this.#lineOf(node.range?.[0] ?? 0), message }]);
  }

  /** What an anchor stands for is shared, and not copied. */
  value(): unknown {
    try {
      return this.#document.toJS({ maxAliasCount: 1_000_000 });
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
    if (!isMap(node)) return undefined;

    const named = (name: string | number): Pair | undefined =>
      node.items.find(({ key }) => isScalar(key) && key.source === String(name));
    const merged = this.#resolved(named('<<')?.value);
    return (
      named(step) ??
      (isSeq(merged) ? merged.items : [merged]).map((each) => this.#child(each, step)).find(Boolean)
    );
  }

  #resolved(node: unknown): unknown {
    return isAlias(node) ? node.resolve(this.#document) : node;
  }

  #lineOf(offset: number): number {
    return this.#lines.linePos(offset).line;
  }
}
