/** Parsers for option values. Commander adds the option's name to their messages. */
import { BASES, InputError, parseCurve } from '@regraft/domain';
import type { Goal } from '@regraft/planner';
import { type Command, InvalidArgumentError, Option } from 'commander';

const MAX_WORKERS = 64;

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text.trim())) throw new InvalidArgumentError('Give a whole number, 0 or more.');
  return Number(text);
}

export function decimalNumber(text: string): number {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) || !Number.isFinite(Number(text))) {
    throw new InvalidArgumentError('Give a plain number, with a point for decimals and no separators: 12500.5');
  }
  return Number(text);
}

export function budgetList(text: string): number[] {
  if (!/^\s*\d+\s*(,\s*\d+\s*)*$/.test(text))
    throw new InvalidArgumentError('Give whole numbers with commas between them: 0,5,20');
  return text.split(',').map(wholeNumber);
}

export interface GoalFlags {
  swaps?: number;
  exactSwaps?: number;
  penalty?: string;
}

export function goalOf({ swaps, exactSwaps, penalty }: GoalFlags): Goal {
  if (swaps !== undefined) return { swaps };
  if (exactSwaps !== undefined) return { exactSwaps };
  if (penalty !== undefined) return { penalty: parseCurve(penalty) };
  throw new InputError({ message: 'No goal was given.', fix: 'Add --swaps N, --exact-swaps N or --penalty CURVE.' });
}

export function basisOption(): Option {
  return new Option('--basis <basis>', 'which later cost to plan for: high, expected or low')
    .choices(BASES)
    .default('worst');
}

export function workersOption(): Option {
  const option = new Option('--workers <n>', 'threads to use; the result is the same (default: as many as pay off)');
  return option.argParser((text) => {
    const count = wholeNumber(text);
    if (count < 1 || count > MAX_WORKERS) throw new InvalidArgumentError(`Give a number from 1 to ${MAX_WORKERS}.`);
    return count;
  });
}

export interface SearchFlags {
  /** In percent. */
  gap?: number;
  /** In seconds. */
  timeLimit?: number;
}

/** For the searches that end with a bound. */
export function addSearchOptions(command: Command): Command {
  return command
    .option('--gap <percent>', 'stop a search once it is this near to the best possible', (text) => {
      const percent = decimalNumber(text.replace(/%$/, ''));
      if (percent < 0 || percent > 100) throw new InvalidArgumentError('Give a percentage from 0 to 100, such as 0.5.');
      return percent;
    })
    .option('--time-limit <seconds>', 'stop a search after this long, with the best so far', (text) => {
      const seconds = decimalNumber(text);
      if (seconds <= 0) throw new InvalidArgumentError('Give seconds, above 0.');
      return seconds;
    });
}
