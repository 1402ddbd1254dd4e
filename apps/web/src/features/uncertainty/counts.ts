import { formatCount } from '@regraft/domain';

/** For a field that takes a count: the reason why the entry is none, or else passes it on. */
export function commitCount(
  take: (count: number) => void,
  least = 0,
  most = Number.MAX_SAFE_INTEGER,
): (value?: number) => string | undefined {
  return (value) => {
    if (value === undefined || !Number.isInteger(value) || value < least)
      return `Give a whole number, ${least} or more.`;
    if (value > most) return `Give at most ${formatCount(most)}.`;
    take(value);
    return undefined;
  };
}
