import { NETWORK_FORMATS, type NetworkFormat } from '@regraft/formats/write';
import type { Command } from 'commander';
import { loadScenario } from '../load-network.ts';
import { addNetworkOptions, type NetworkFlags } from '../network-options.ts';
import { addOutputOptions, type OutputFlags, writeOutput } from '../output.ts';
import { warn } from '../terminal.ts';

const FORMATS: NetworkFormat[] = ['scenario', 'sites', 'links', 'geojson', 'gpkg'];

async function run(paths: string[], flags: NetworkFlags & OutputFlags<NetworkFormat>): Promise<void> {
  const { scenario } = await loadScenario(paths, flags);
  writeOutput(await NETWORK_FORMATS[flags.format].write(scenario, (warning) => warn([warning])), flags);
}

export function registerExport(program: Command): void {
  const command = program
    .command('export')
    .description('write the network as a scenario file, the canonical tables, GeoJSON or a GeoPackage');
  addNetworkOptions(addOutputOptions(command, FORMATS)).action(run);
}
