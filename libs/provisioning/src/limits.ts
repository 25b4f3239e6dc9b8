import { bodyLimits, largestManifestBytes, type JsonLimits } from '@mellon/contracts';

/** `values` and `text` count what an alias stands for each time that it is used. */
export interface FileLimits extends JsonLimits {
  /** Keys, values, punctuation, runs of spaces and line ends. */
  tokens: number;
  lines: number;
  aliases: number;
  /** The characters of all keys and values. */
  text: number;
}

export const fileLimits: FileLimits = {
  ...bodyLimits,
  values: 500_000,
  tokens: 4_000_000,
  lines: 1_000_000,
  aliases: 100_000,
  text: 2 * largestManifestBytes,
};

/** For a file that the server reads, beside its other work. */
export const uploadLimits: FileLimits = { ...fileLimits, values: 60_000, aliases: 500, text: 1_000_000 };
