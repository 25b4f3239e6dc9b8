import { findProgram } from './programs.js';

export async function findChromium(): Promise<string> {
  return (
    process.env.CHROMIUM_PATH ??
    findProgram(
      { command: 'chromium', apt: 'chromium fonts-liberation', brew: '--cask chromium' },
      'Or set CHROMIUM_PATH to the executable of Chromium or Chrome.',
    )
  );
}
