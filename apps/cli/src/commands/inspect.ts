import { counted, InputError, type PricedNetwork } from '@regraft/domain';
import { NETWORK_FORMATS } from '@regraft/formats/write';
import { type Inspection, inspectScenario } from '@regraft/planner';
import type { Command } from 'commander';
import { loadScenario } from '../load-network.ts';
import { addNetworkOptions, type NetworkFlags } from '../network-options.ts';
import { addOutputOptions, jsonPieces, type OutputFlags, writeOutput } from '../output.ts';
import { derivationText } from '../plan-output.ts';
import { warn } from '../terminal.ts';
import { textTable } from '../text-table.ts';

const FORMATS = ['table', 'json', 'geojson'] as const;
const ROWS_SHOWN = 20;

function inspectionText({ sites, links, zones, parts }: Inspection): string {
  const siteRows = sites
    .slice(0, ROWS_SHOWN)
    .map(({ id, name, lon, lat }) => [id, name, lon?.toString(), lat?.toString()]);
  const linkRows = links
    .slice(0, ROWS_SHOWN)
    .map((link) => [
      link.id,
      link.from,
      link.to,
      link.lengthKm ?? undefined,
      link.costNow ?? undefined,
      link.costLow ?? undefined,
      link.costHigh ?? undefined,
    ]);
  const isCut = Math.max(sites.length, links.length) > ROWS_SHOWN;
  return [
    textTable([['Site', 'Name', 'Lon', 'Lat'], ...siteRows]),
    textTable([['Link', 'From', 'To', 'km', 'Cost now', 'Later, low', 'Later, high'], ...linkRows]),
    `${counted(sites.length, 'site')}, ${counted(links.length, 'link')}, ${counted(zones.length, 'zone')}, ${counted(parts, 'part')}.${isCut ? ` The first ${ROWS_SHOWN} are shown; --format json lists all.` : ''}\n`,
  ].join('\n');
}

async function run(paths: string[], flags: NetworkFlags & OutputFlags<(typeof FORMATS)[number]>): Promise<void> {
  const { scenario, warnings, price } = await loadScenario(paths, flags);
  if (flags.format === 'geojson') return writeOutput(await NETWORK_FORMATS.geojson.write(scenario), flags);
  let network: PricedNetwork | undefined;
  try {
    network = price();
  } catch (error) {
    // A network that only lacks costs can still be looked at.
    if (!(error instanceof InputError) || error.issues.some(({ code }) => code !== 'cost-missing')) throw error;
    const [{ message, fix }] = error.issues;
    const unpriced = {
      code: 'cost-missing',
      message: `${counted(error.issues.length, 'link')} cannot be priced, so no plan can be made yet. ${message} ${fix}`,
    };
    warn([unpriced]);
    warnings.push(unpriced);
  }
  const inspection = inspectScenario(scenario, network, warnings);
  writeOutput(
    flags.format === 'json'
      ? jsonPieces(inspection)
      : [...derivationText(scenario.settings), inspectionText(inspection)].join('\n'),
    flags,
  );
}

export function registerInspect(program: Command): void {
  const command = program.command('inspect').description('show what was read: sites, links, costs, parts and warnings');
  addNetworkOptions(addOutputOptions(command, FORMATS)).action(run);
}
