/** Standard error: warnings, and progress when a person is watching. */
import type { Warning } from '@regraft/domain';

const CLEAR_LINE = '\r\x1b[K';
/** Work that ends sooner than this shows no progress. */
const QUIET_SECONDS = 0.5;
const REDRAW_SECONDS = 0.1;

let progressShownAt = QUIET_SECONDS;
let isProgressShown = false;

/** Users' text may not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, ' ');
}

export function clearProgress(): void {
  if (isProgressShown) process.stderr.write(CLEAR_LINE);
  isProgressShown = false;
}

export function say(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(warnings: readonly Warning[]): void {
  for (const { message } of warnings) say(`warning: ${message}`);
}

/** Names a stage of the work, and returns the function that tells how much of it is done, from 0 to 1. */
export function progress(stage: string): (fraction: number) => void {
  const show = (text: string): void => {
    if (process.uptime() < QUIET_SECONDS || !process.stderr.isTTY) return;
    process.stderr.write(CLEAR_LINE + text);
    progressShownAt = process.uptime();
    isProgressShown = true;
  };
  show(`${stage}…`);
  return (fraction: number): void => {
    if (process.uptime() > progressShownAt + REDRAW_SECONDS) show(`${stage}… ${Math.floor(100 * fraction)}%`);
  };
}
