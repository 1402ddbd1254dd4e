import type { Method } from '@regraft/solver';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { decimalNumber } from '../flags.ts';
import { addOutputOptions } from '../output.ts';
import type { MatroidFlags } from './matroid-run.ts';

const METHODS: Method[] = ['primal-dual', 'reduction', 'matching', 'flow', 'mip'];

const EXAMPLE = `
An instance (docs/library.md lists every type):
  { "overlap": { "atLeast": 2 },
    "structures": [ { "type": "graphic", "edges": [[0,1],[1,2],[0,2]], "costs": [4,1,3] },
                    { "type": "uniform", "rank": 2, "costs": [1,5,2] } ] }`;

function seconds(text: string): number {
  const value = decimalNumber(text);
  if (value < 0) throw new InvalidArgumentError('Give a number of seconds, 0 or more.');
  return value;
}

export function registerMatroid(program: Command): void {
  const command = program
    .command('matroid')
    .description('the cheapest bases of any matroids or polymatroids, under a bound on their overlap')
    .argument('<instance>', 'a JSON file')
    .option('--time-limit <seconds>', 'stop an NP-hard case with the best found and a bound', seconds)
    .addOption(new Option('--method <method>', 'how to solve (default: the fastest)').choices(METHODS))
    .addOption(
      new Option('--frontier', 'for two matroids: the total for every overlap').conflicts(['method', 'timeLimit']),
    )
    .addHelpText('after', EXAMPLE);
  addOutputOptions(command, ['table', 'json']).action(async (path: string, flags: MatroidFlags) => {
    const { runMatroid } = await import('./matroid-run.ts');
    await runMatroid(path, flags);
  });
}
