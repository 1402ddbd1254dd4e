/** Parsers for option values. Commander adds the option's name to their messages. */
import { BASES } from '@regraft/domain';
import { InvalidArgumentError, Option } from 'commander';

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
