import { readFileSync } from 'node:fs';
import { COMMAND_LIMITS, type Scenario, type Warning } from '@regraft/domain';
import type { ReadResult } from '@regraft/formats/read';
import type { NetworkFlags } from './network-options.ts';

/** Futures name links, so they come once those are made. The futures of `--futures` replace any others. */
export async function withFuturesRead(
  scenario: Scenario,
  { futuresTables }: ReadResult,
  flags: NetworkFlags,
  warnings: Warning[],
): Promise<Scenario> {
  const { futuresIn, readFutures, withFutures } = await import('@regraft/formats/read');
  const { futures: path, encoding, decimal } = flags;
  if (path === undefined) return futuresTables ? withFutures(scenario, futuresIn(futuresTables, scenario)) : scenario;
  const file = { name: path, bytes: readFileSync(path) };
  const read = await readFutures(file, scenario, { encoding, decimal, limits: COMMAND_LIMITS });
  warnings.push(...read.warnings);
  return withFutures({ ...scenario, futures: undefined }, read.futures);
}
