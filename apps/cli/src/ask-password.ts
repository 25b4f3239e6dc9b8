import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { readUpTo } from './bounded-read.js';
import { refuse } from './route-command.js';

const mostPipedBytes = 4096;

async function askTwice(): Promise<string> {
  // The terminal is put in raw mode, and what readline would echo is dropped.
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  const lines = terminal[Symbol.asyncIterator]();
  const ask = async (question: string): Promise<string> => {
    process.stderr.write(question);
    const line = await lines.next();
    process.stderr.write('\n');
    return line.done ? refuse('Nothing was done.') : line.value;
  };
  try {
    const password = await ask('New password: ');
    return password === (await ask('Again: ')) ? password : refuse('The two differ. Nothing was done.');
  } finally {
    terminal.close();
  }
}

async function readPiped(): Promise<string> {
  const bytes = await readUpTo(process.stdin, mostPipedBytes);
  if (bytes.length > mostPipedBytes)
    refuse('Standard input has more than 4 KB. It must hold only the password.');
  const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8')
    .decode(bytes)
    .replace(/[\r\n]+$/, '');
  // What could never be typed into the login page would lock its owner out.
  if (!text || /[\r\n\0\ufffd]/.test(text))
    refuse('Standard input must hold the password, as one line of UTF-8.');
  return text;
}

/** For a password that should be in neither the shell's history nor the list of processes. */
export const askPassword = (): Promise<string> => (process.stdin.isTTY ? askTwice() : readPiped());
