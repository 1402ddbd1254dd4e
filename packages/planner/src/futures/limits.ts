import { counted, formatCount, InputError } from '@regraft/domain';

/** The search keeps about 60 bytes for each future and link. */
export const FUTURES_LIMITS = { futures: 1000, timesLinks: 10_000_000 } as const;

export function enforceFuturesLimit(futures: number, links: number, file?: string): void {
  const most = Math.min(FUTURES_LIMITS.futures, Math.floor(FUTURES_LIMITS.timesLinks / links));
  if (futures <= most) return;
  const limit =
    most === FUTURES_LIMITS.futures
      ? counted(most, 'future')
      : `${formatCount(FUTURES_LIMITS.timesLinks)} for futures × links`;
  throw new InputError({
    code: 'limit',
    file,
    message: `${counted(futures, 'future')} on ${counted(links, 'link')} are more than the limit of ${limit}.`,
    fix: `Use at most ${counted(most, 'future')}${most < FUTURES_LIMITS.futures ? ', or fewer links' : ''}.`,
  });
}
