import type { Scenario, Warning } from '@regraft/domain';
import type { ReadResult } from '@regraft/formats/read';
import type { NetworkFlags } from './network-options.ts';
import { readFuturesFile } from './read-options.ts';

/** Futures name links, so they come once those are made. The futures of `--futures` replace any others. */
export async function withFuturesRead(
  scenario: Scenario,
  { futuresTables }: ReadResult,
  flags: NetworkFlags,
  warnings: Warning[],
): Promise<Scenario> {
  const { futuresIn, withFutures } = await import('@regraft/formats/read');
  const { futures: path } = flags;
  if (path === undefined) return futuresTables ? withFutures(scenario, futuresIn(futuresTables, scenario)) : scenario;
  const read = await readFuturesFile(path, scenario, flags);
  warnings.push(...read.warnings);
  return withFutures({ ...scenario, futures: undefined }, read.futures);
}
