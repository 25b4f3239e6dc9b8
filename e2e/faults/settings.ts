export const seed = Number(process.env.FAULTS_SEED ?? 1);
export const short = Boolean(process.env.FAULTS_SHORT);

/** If set, the standalone scenario runs at full speed, and its faults recur until so many requests have had a verdict. */
export const operations = Number(process.env.FAULTS_OPERATIONS || 0);
if (!Number.isSafeInteger(operations) || operations < 0)
  throw new Error('FAULTS_OPERATIONS must be a whole number, such as 1000000.');

export const minutes = 60_000;
