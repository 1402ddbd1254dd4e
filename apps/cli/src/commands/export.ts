import { NETWORK_FORMATS, type NetworkFormat } from '@regraft/formats/write';
import { drawFutures } from '@regraft/planner';
import type { Command } from 'commander';
import { loadScenario } from '../load-network.ts';
import { addNetworkOptions, type NetworkFlags } from '../network-options.ts';
import { addOutputOptions, type OutputFlags, writeOutput } from '../output.ts';
import { warn } from '../terminal.ts';
import { addDrawOptions, type DrawFlags, drawOf } from './futures.ts';

const FORMATS: NetworkFormat[] = ['scenario', 'sites', 'links', 'futures', 'geojson', 'gpkg'];

async function run(paths: string[], flags: NetworkFlags & DrawFlags & OutputFlags<NetworkFormat>): Promise<void> {
  const { scenario: read, price } = await loadScenario(paths, flags);
  const draw = drawOf(flags);
  const { withFutures } = await import('@regraft/formats/read');
  const scenario = draw ? withFutures({ ...read, futures: undefined }, drawFutures(read, price(), draw)) : read;
  writeOutput(await NETWORK_FORMATS[flags.format].write(scenario, (warning) => warn([warning])), flags);
}

export function registerExport(program: Command): void {
  const command = program
    .command('export')
    .description('write the network as a scenario file, the canonical tables, GeoJSON or a GeoPackage');
  addNetworkOptions(addOutputOptions(addDrawOptions(command), FORMATS)).action(run);
}
