import { beyond, type JsonLimits } from '@mellon/contracts';
import { giveWay } from './give-way.js';

/** Its message is the rest of a sentence about the text. */
export class JsonLimitError extends Error {}

type Container = unknown[] | Record<string, unknown>;

/** A list or an object whose end has not been reached. */
interface Open {
  start: number;
  isList: boolean;
  commas: number;
  /** Where its unparsed members begin, and where the last of them does. */
  pieceStart: number;
  memberStart: number;
  /** Its members so far. A small container has none, and is parsed as part of the one around it. */
  value?: Container;
  /** The value of its last member, if that was large and has been parsed already. */
  inner?: { start: number; end: number; value: Container };
}

export interface PieceOptions {
  limits?: JsonLimits;
  /** In place of `JSON.parse`. */
  parse?: (piece: string) => unknown;
  pieceLength?: number;
}

const [quote, backslash, comma, openList, closeList, openObject, closeObject] = Buffer.from('"\\,[]{}');

const opened = (start: number, isList: boolean): Open => ({
  start,
  isList,
  commas: 0,
  pieceStart: start + 1,
  memberStart: start + 1,
});

const malformed = (): SyntaxError => new SyntaxError('The text is not valid JSON.');

/** Finds where the text can be cut, and counts on the way. `JSON.parse` reads each piece, and so judges the grammar. */
class Cutter {
  readonly #around: Open[] = [];
  // The text is read as the only item of a list.
  #open = opened(-1, true);
  #at = 0;
  #stringStart = -1;
  #values = 1;

  constructor(
    private readonly text: string,
    private readonly limits: JsonLimits | undefined,
    private readonly parse: (piece: string) => unknown,
    private readonly pieceLength: number,
  ) {}

  /** Returns whether there is more. */
  advance(): boolean {
    const { text } = this;
    const end = Math.min(text.length, this.#at + this.pieceLength);
    let at = this.#at;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (this.#stringStart >= 0) {
        if (code === backslash) at++;
        else if (code === quote) {
          this.#check('characters', at - this.#stringStart - 1);
          this.#stringStart = -1;
        }
      } else if (code === quote) this.#stringStart = at;
      else if (code === comma) this.#nextMember(at);
      else if (code === openList || code === openObject) this.#enter(at, code === openList);
      else if (code === closeList || code === closeObject) this.#leave(at, code === closeList);
    }
    this.#at = at;
    return at < text.length;
  }

  finish(): unknown {
    if (this.#around.length > 0) throw malformed();
    if (!this.#open.inner) return this.parse(this.text);
    this.#parseUpTo(this.text.length);
    return (this.#open.value as unknown[])[0];
  }

  #check(limit: keyof JsonLimits, count: number): void {
    if (this.limits && count > this.limits[limit]) throw new JsonLimitError(beyond(this.limits, limit));
  }

  #enter(at: number, isList: boolean): void {
    if (this.#open.inner) throw malformed();
    this.#check('depth', this.#around.push(this.#open));
    this.#open = opened(at, isList);
  }

  #nextMember(at: number): void {
    const open = this.#open;
    if (this.#around.length === 0) throw malformed();
    this.#check(open.isList ? 'items' : 'fields', ++open.commas + 1);
    this.#check('values', ++this.#values);
    if (open.inner || at - open.pieceStart > this.pieceLength) this.#parseUpTo(at);
    open.memberStart = at + 1;
  }

  #leave(at: number, isList: boolean): void {
    const open = this.#open;
    const outer = this.#around.pop();
    if (!outer || open.isList !== isList) throw malformed();
    // The commas have counted every member but one.
    if (open.commas > 0 || this.text.slice(open.start + 1, at).trim()) this.#check('values', ++this.#values);
    if (open.value ?? open.inner) this.#parseUpTo(at);
    if (open.value) outer.inner = { start: open.start, end: at + 1, value: open.value };
    this.#open = outer;
  }

  #parseUpTo(end: number): void {
    const { text } = this;
    const open = this.#open;
    const { pieceStart, memberStart, inner } = open;
    if (inner) {
      if (memberStart > pieceStart) this.#add(text.slice(pieceStart, memberStart - 1));
      this.#add(`${text.slice(memberStart, inner.start)} null ${text.slice(inner.end, end)}`, inner.value);
    } else this.#add(text.slice(pieceStart, end));
    open.inner = undefined;
    open.pieceStart = end + 1;
  }

  #add(members: string, parsedValue?: Container): void {
    const open = this.#open;
    if (!members.trim()) throw malformed();
    const piece = this.parse(open.isList ? `[${members}]` : `{${members}}`) as Container;
    const whole = (open.value ??= open.isList ? [] : {});
    if (Array.isArray(whole)) whole.push(...(parsedValue ? [parsedValue] : (piece as unknown[])));
    else
      for (const [name, value] of Object.entries(piece))
        // Assigning a field named __proto__ would set the prototype.
        Object.defineProperty(whole, name, {
          value: parsedValue ?? value,
          enumerable: true,
          writable: true,
          configurable: true,
        });
  }
}

/** Gives what `JSON.parse` would, but gives way between pieces of the text, and stops at the first limit that it passes. */
export async function parseJsonInPieces(
  text: string,
  { limits, parse = JSON.parse, pieceLength = 16 * 1024 }: PieceOptions = {},
): Promise<unknown> {
  const cutter = new Cutter(text, limits, parse, pieceLength);
  while (cutter.advance()) await giveWay();
  return cutter.finish();
}
