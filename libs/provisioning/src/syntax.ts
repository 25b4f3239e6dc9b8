import { beyond, withCommas } from '@mellon/contracts';
import { giveWay } from '@mellon/service';
import { CST, Lexer, Parser, type LineCounter } from 'yaml';
import type { FileLimits } from './limits.js';
import { FileProblems, TooLarge } from './problems.js';

// The library has no limits of its own, and keeps some hundred bytes for each token. So its stages are run one by one.

const mostDocuments = 100;
const lexemesPerStep = 256;
export const secondDocument = 'A second document begins here. Give one at a time.';

/** Counts what can be counted while keeping nothing. */
async function checkTotals(text: string, limits: FileLimits): Promise<void> {
  const counts = { tokens: 0, values: 0 };
  let line = 1;
  let brackets = 0;
  let previous = '';
  for (const lexeme of new Lexer().lex(text)) {
    // That one only announces a scalar.
    if (lexeme !== CST.SCALAR && ++counts.tokens % lexemesPerStep === 0) await giveWay();
    if (previous !== CST.SCALAR) {
      const opens = lexeme === '[' || lexeme === '{';
      if (opens) brackets++;
      else if (lexeme === ']' || lexeme === '}') brackets--;
      if (opens || (brackets > 0 ? lexeme === ',' : lexeme === '-' || lexeme === ':' || lexeme === '?'))
        counts.values++;
    }
    previous = lexeme;

    if (lexeme.length > limits.characters)
      throw new FileProblems([{ line, message: `It ${beyond(limits, 'characters')}.` }]);
    if (counts.values > limits.values) throw new TooLarge(`It ${beyond(limits, 'values')}.`, line);
    if (line > limits.lines) throw new TooLarge(`It has more than ${withCommas(limits.lines)} lines.`);
    if (counts.tokens > limits.tokens)
      throw new TooLarge(`It has more than ${withCommas(limits.tokens)} words, signs and line ends.`, line);
    for (let at = lexeme.indexOf('\n'); at >= 0; at = lexeme.indexOf('\n', at + 1)) line++;
  }
}

function passedBy({ stack }: Parser, limits: FileLimits): 'depth' | 'items' | 'fields' | undefined {
  // Beside the collections, the stack has the document and a scalar.
  if (stack.length > limits.depth + 2) return 'depth';
  const innermost = stack.at(-1);
  if (!CST.isCollection(innermost)) return undefined;
  const isList = innermost.type === 'block-seq' || ('start' in innermost && innermost.start.source === '[');
  const limit = isList ? 'items' : 'fields';
  // The last may hold only a comment. `measure` counts exactly.
  return innermost.items.length > limits[limit] + 1 ? limit : undefined;
}

/** The syntax tree of a file, as far as its first stray token. */
export async function syntaxOf(text: string, lines: LineCounter, limits: FileLimits): Promise<CST.Token[]> {
  await checkTotals(text, limits);
  const parser = new Parser(lines.addNewLine);
  const refuse = (message: string): never => {
    throw new FileProblems([{ line: lines.linePos(parser.offset).line, message }]);
  };
  const parts: CST.Token[] = [];
  let lexemes = 0;
  let documents = 0;
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    if (++lexemes % lexemesPerStep === 0) await giveWay();
    for (const part of parser.next(lexeme)) {
      parts.push(part);
      if (part.type === 'error') return parts;
      if (part.type === 'document' && ++documents > mostDocuments) refuse(secondDocument);
    }
    const limit = passedBy(parser, limits);
    if (limit) refuse(`It ${beyond(limits, limit)}.`);
  }
  return [...parts, ...parser.end()];
}
