/** Files are opened as layers, layers are read into tables, and tables are put together as one scenario. */

import { APP_LIMITS, type CoordinateKind, enforceLimit, InputError, type Issue, type Scenario } from '@regraft/domain';
import { georeference } from './crs/georeference.ts';
import { warnOfSwappedTables } from './crs/swapped-tables.ts';
import { Findings } from './findings.ts';
import { futuresIn, holdsFutures, readFuturesTable, withFutures } from './futures-table.ts';
import { fileLabel } from './layer.ts';
import { importTarget, mergeImport } from './merge/merge-import.ts';
import { assemble } from './network/assemble.ts';
import { boundRoads } from './network/roads.ts';
import { isIdle } from './network/zones.ts';
import type { Context } from './open/context.ts';
import { type Opened, openFiles } from './open/open-files.ts';
import { type Plan, planLayer, reportColumns } from './table/plan.ts';
import { settlePlans } from './table/plan-files.ts';
import { readTable } from './table/read-table.ts';
import type { Table } from './table/table.ts';
import type { Examination, InputFile, LayerReport, Progress, ReadOptions, ReadResult } from './types.ts';

type Network = Omit<ReadResult, 'files'>;

function checkSnap({ snapMetres = 0 }: ReadOptions): void {
  if (snapMetres >= 0 && Number.isFinite(snapMetres)) return;
  throw new InputError({ message: `The snap distance is ${snapMetres}.`, fix: 'Give 0 metres or more.' });
}

/** Of each kind of coordinates, one file that has them. */
type Examples = Map<CoordinateKind, string>;

async function placeTables(tables: Table[], examples: Examples, context: Context): Promise<void> {
  for (const table of tables) {
    const kind = await context.findings.attempt(() => georeference(table, context));
    if (kind) examples.set(kind, fileLabel(table.plan.layer));
  }
  if (!examples.has('flat')) warnOfSwappedTables(tables, context.findings);
}

function commonCoordinates(examples: Examples, context: Context): CoordinateKind {
  if (examples.size < 2)
    return (
      [...examples.keys()][0] ?? context.options.into?.coordinates ?? (context.options.flat ? 'flat' : 'geographic')
    );
  throw new InputError({
    code: 'crs-needed',
    file: examples.get('flat'),
    message: `This is a flat drawing, but ${examples.get('geographic')} has places on the globe.`,
    fix: 'Name the coordinate system of the drawing (--crs EPSG:n), or read all files as flat (--flat).',
  });
}

async function readLayers(
  { layers }: Opened,
  reports: LayerReport[],
  context: Context,
  onProgress: Progress,
): Promise<Network | undefined> {
  const { findings } = context;
  const plans = layers.map((layer) => planLayer(layer, context.options));
  reports.push(...plans.map(({ report }) => report));
  const readable = settlePlans(plans, context);
  for (const plan of plans) plan.report.columns = reportColumns(plan);
  let isWhole = findings.issues.length === 0;
  const tables: Table[] = [];
  const examples: Examples = new Map();
  const readSome = async (some: Plan[]): Promise<void> => {
    const first = tables.length;
    for (const plan of some) {
      const table = await findings.attempt(() =>
        readTable(plan, context, (done) => onProgress(0.1 + (0.7 * (tables.length + done)) / readable.length)),
      );
      if (table) tables.push(table);
      else isWhole = false;
    }
    const faults = findings.issues.length;
    await placeTables(tables.slice(first), examples, context);
    isWhole &&= findings.issues.length === faults;
  };
  await readSome(readable.filter(({ kind }) => kind !== 'roads'));
  // Roads come last, since an extract is cut to where the rest lies.
  const roads = readable.filter(({ kind, layer }) => kind === 'roads' && (isWhole || !layer.within));
  boundRoads(roads, tables, context);
  await readSome(roads);
  const coordinates = commonCoordinates(examples, context);
  // Without one of its files, or with positions that mean nothing, the network would only show faults that follow.
  return isWhole ? assemble(tables, coordinates, context) : undefined;
}

/** The other files are added to the scenario, as an import in the app would add them. */
function addedTo(scenario: Scenario, network: Network, { options, limits }: Context): Network {
  const merged = mergeImport(scenario, { ...network, hasGrid: false }, 'add', {
    snapMetres: options.snapMetres,
    limits,
  });
  const warnings = [...network.warnings, ...merged.warnings];
  return {
    ...network,
    scenario: merged.scenario,
    warnings,
    hasSettings: true,
    madeUp: { sites: [], links: [], zones: [] },
    costUpdates: [],
  };
}

async function readAll(
  files: InputFile[],
  reports: LayerReport[],
  context: Context,
  onProgress: Progress,
): Promise<Network | undefined> {
  checkSnap(context.options);
  const opened = await openFiles(files, context);
  onProgress(0.1);
  const ofFutures = opened.layers.filter((layer) => holdsFutures(layer, context));
  const layers = opened.layers.filter((layer) => !ofFutures.includes(layer));
  const network = await readOpened({ ...opened, layers }, reports, context, onProgress);
  const read = ofFutures.map((layer) => readFuturesTable(layer, context));
  reports.push(...read.map(([, report]) => report));
  if (!network || read.length === 0 || context.findings.issues.length > 0) return network;
  const futuresTables = read.map(([table]) => table);
  const { scenario, hasGrid } = network;
  if (context.options.into || hasGrid || scenario.roads || scenario.links.length === 0)
    return { ...network, futuresTables };
  return { ...network, scenario: withFutures(scenario, futuresIn(futuresTables, scenario)) };
}

async function readOpened(
  opened: Opened,
  reports: LayerReport[],
  context: Context,
  onProgress: Progress,
): Promise<Network | undefined> {
  const [base, second] = opened.scenarios;
  if (second)
    throw new InputError({
      file: second.file,
      message: `This is a whole scenario, and so is ${base.file}.`,
      fix: 'Give one of them.',
    });
  if (!base) return readLayers(opened, reports, context, onProgress);
  const { file } = base;
  const { zoneFactors } = context.options;
  const zones = base.scenario.zones.map((zone) =>
    zoneFactors && isIdle(zone) ? { ...zone, factors: zoneFactors } : zone,
  );
  const scenario = { ...base.scenario, zones };
  reports.push({ key: file, file, format: 'scenario', kind: 'scenario', columns: [] });
  enforceLimit('sites', scenario.sites.length, context.limits, file);
  enforceLimit('links', scenario.links.length, context.limits, file);
  const within = { ...context, options: { ...context.options, into: importTarget(scenario) } };
  const network = await readLayers(opened, reports, within, onProgress);
  if (!network) return undefined;
  return opened.layers.length > 0 ? addedTo(scenario, network, context) : { ...network, scenario, hasSettings: true };
}

function checkNotEmpty(
  { scenario, costUpdates, hasSettings, futuresTables }: Network,
  files: InputFile[],
  { options }: Context,
): void {
  const addsToScenario =
    options.into && (scenario.roads || futuresTables || scenario.zones.length + costUpdates.length > 0);
  if (scenario.sites.length > 0 || addsToScenario || hasSettings) return;
  throw new InputError({
    code: 'empty',
    file: files.length === 1 ? files[0].name : undefined,
    message:
      scenario.zones.length > 0
        ? 'There are only polygons, which are zones, and no sites or links.'
        : `There are ${scenario.roads ? 'roads, but ' : ''}no sites or links.`,
    fix: `Give a table or a map layer of sites or links, with at least one row under its header.${
      scenario.zones.length > 0 ? ' Footprints, such as buildings, can be read as sites (--sites FILE).' : ''
    }`,
  });
}

/** By file, in the order in which they came up, and then by line. */
function inReadingOrder(issues: Issue[]): Issue[] {
  const files = [...new Set(issues.map(({ file }) => file))];
  return issues.toSorted((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0));
}

/** Like `readNetwork`, but gives the faults of bad input beside what was understood of it. */
export async function examineFiles(
  files: InputFile[],
  options: ReadOptions = {},
  onProgress: Progress = () => {},
): Promise<Examination> {
  const findings = new Findings();
  const context: Context = { options, limits: options.limits ?? APP_LIMITS, findings };
  const reports: LayerReport[] = [];
  try {
    const network = await readAll(files, reports, context, onProgress);
    if (network && findings.issues.length === 0) {
      checkNotEmpty(network, files, context);
      onProgress(1);
      return { files: reports, issues: [], result: { ...network, files: reports } };
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { files: reports, issues: inReadingOrder(findings.issues).concat(error.issues) };
  }
  return { files: reports, issues: inReadingOrder(findings.issues) };
}

/** Reads any mix of files as one network. Throws an `InputError` with all their faults. */
export async function readNetwork(
  files: InputFile[],
  options?: ReadOptions,
  onProgress?: Progress,
): Promise<ReadResult> {
  const { result, issues } = await examineFiles(files, options, onProgress);
  if (!result) throw new InputError(issues);
  return result;
}
