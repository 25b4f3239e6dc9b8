// JSON that somebody has edited or pasted has remarks, or a comma too many. Neither makes it ambiguous.
import { Tokenizer, TokenParser, TokenType, type TokenParserOptions } from '@streamparser/json';

// No line of JSON begins with a code fence or a comment, since a string holds no line break.
const remarks = /(?<=^|\n)[ \t]*(```\w{0,20} ?(?=\n|$)|\/\/[^\n]*)/g;
const mayBeRemark = /^[ \t]*(\/\/|(```\w{0,20} ?|`{0,2}|\/)$)/;

export const isJson = (start: string): boolean => /^\s*(\[\s*[{\]]|\{\s*")/.test(start.replace(remarks, ''));

/** The lines stay, empty, so that the others keep their numbers. */
export async function* withoutRemarks(json: AsyncIterable<string>): AsyncGenerator<string> {
  // How the line that a chunk cut off began, unless it is known to be JSON.
  let begun: string | undefined = '';
  for await (const chunk of json) {
    const text: string = (begun ?? '-') + chunk;
    const lastLine = text.lastIndexOf('\n') + 1;
    const open = mayBeRemark.exec(text.slice(lastLine))?.[1];
    const decided = open === undefined ? text : text.slice(0, lastLine);
    yield decided.replace(remarks, '').slice(begun === undefined ? 1 : 0);
    begun = open;
  }
  yield begun?.replace(remarks, '') ?? '';
}

const depthSteps: Partial<Record<TokenType, number>> = {
  [TokenType.LEFT_BRACE]: 1,
  [TokenType.LEFT_BRACKET]: 1,
  [TokenType.RIGHT_BRACE]: -1,
  [TokenType.RIGHT_BRACKET]: -1,
};

/** A streaming parser that takes a comma after the last item. It throws at any other fault. */
export class JsonParser {
  depth = 0;
  readonly #tokenizer: Tokenizer;
  readonly #parser: TokenParser;

  constructor(options: TokenParserOptions, onValue: TokenParser['onValue']) {
    this.#tokenizer = new Tokenizer(options);
    this.#parser = new TokenParser(options);
    this.#parser.onValue = onValue;
    let comma: Parameters<TokenParser['write']>[0] | undefined;
    this.#tokenizer.onToken = (next) => {
      const step = depthSteps[next.token] ?? 0;
      this.depth += step;
      if (comma && step >= 0) this.#parser.write(comma);
      comma = next.token === TokenType.COMMA ? { ...next } : undefined;
      if (!comma) this.#parser.write(next);
    };
  }

  write(text: string): void {
    this.#tokenizer.write(text);
  }

  end(): void {
    this.#tokenizer.end();
    if (!this.#parser.isEnded) this.#parser.end();
  }
}
