import type { Parts } from './process-usage.js';

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)] ?? NaN;
}

export const median = (values: number[]): number => percentile(values, 0.5);

export const sum = (parts: Parts): number => Object.values(parts).reduce((total, part) => total + part, 0);

export const medians = (samples: Parts[]): Parts =>
  Object.fromEntries(
    Object.keys(samples[0] ?? {}).map((name) => [name, median(samples.map((parts) => parts[name] ?? NaN))]),
  );

export const listed = (parts: Parts): string =>
  Object.entries(parts)
    .map(([name, amount]) => `${name} ${amount.toFixed(0)}`)
    .join(', ');

export interface Target {
  name: string;
  /** One for each round. None means that it could not be measured, which is a miss. */
  ratios: number[];
  bound: { least: number } | { most: number };
}

/** Says how the median round stands, and returns whether that meets the target. */
export function judge({ name, ratios, bound }: Target): boolean {
  const ratio = median(ratios);
  const [isMet, wanted] =
    'least' in bound
      ? [ratio >= bound.least, `${bound.least} or more`]
      : [ratio <= bound.most, `${bound.most} or less`];
  const range =
    ratios.length > 1
      ? ` (rounds from ${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)})`
      : '';
  console.log(
    `${isMet ? 'met   ' : 'MISSED'} ${name}: ${ratios.length > 0 ? ratio.toFixed(2) : 'not measured'}${range}, against ${wanted}`,
  );
  return isMet;
}
