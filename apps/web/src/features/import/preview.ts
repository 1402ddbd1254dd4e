/** What an import would do. Runs in the worker. */
import {
  APP_LIMITS,
  createScenario,
  findById,
  findParts,
  InputError,
  type Issue,
  type Scenario,
  topologyOf,
  type Warning,
} from '@regraft/domain';
import {
  type Examination,
  enforceFileSize,
  examineFiles,
  type ImportMode,
  type InputFile,
  importTarget,
  type LayerReport,
  type Merge,
  mergeImport,
  type Progress,
  type ReadOptions,
} from '@regraft/formats/read';

export type Destination = ImportMode | 'new';

export interface Choices {
  options: ReadOptions;
  /** Left out, it is chosen to suit the files. */
  destination?: Destination;
  ignoreIds?: boolean;
}

export interface Preview {
  destination: Destination;
  layers: LayerReport[];
  issues: Issue[];
  warnings: Warning[];
  /** There is one if there is no issue. */
  outcome?: Omit<Merge, 'warnings'> & { parts: number };
}

type Examine = (destination: Destination) => Promise<Examination>;

async function load(file: File): Promise<InputFile> {
  enforceFileSize(file.name, file.size, APP_LIMITS);
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new InputError({
      file: file.name,
      message: 'This is a folder, or a file that has changed since.',
      fix: 'Choose the files again.',
    });
  }
}

/** A network of its own becomes a new scenario. Zones, roads, costs, a grid, and links among its sites go into the open one. */
async function chooseDestination(
  scenario: Scenario,
  files: File[],
  examine: Examine,
): Promise<[Destination, Examination]> {
  if (scenario.sites.length === 0) {
    const destination = scenario.zones.length === 0 ? 'replace' : 'add';
    return [destination, await examine(destination)];
  }
  // An extract is roads for the open scenario if it has any there. By itself it would be read whole, with its buildings.
  if (files.every(({ name }) => /\.(osm|pbf|tiff?)$/i.test(name))) {
    const around = await examine('add');
    if (around.issues[0]?.code !== 'empty') return ['add', around];
  }
  const alone = await examine('new');
  const sites = alone.result?.scenario.sites;
  const standsAlone = sites
    ? sites.some(({ id, lon }) => lon !== undefined || !findById(scenario.sites, id))
    : alone.issues[0].code === 'limit';
  const isGridAlone = alone.result?.hasGrid && alone.files.every(({ kind }) => kind !== 'sites');
  if ((standsAlone && !isGridAlone) || sites?.length === 0) return ['new', alone];
  const within = await examine('add');
  const isCostTable = within.files.length > 0 && within.files.every(({ kind }) => kind === 'costs');
  if (isCostTable) return ['costs', within];
  return within.result ? ['add', within] : ['new', alone];
}

export async function previewImport(
  files: File[],
  scenario: Scenario,
  choices: Choices,
  onProgress: Progress,
): Promise<Preview> {
  const { options, ignoreIds } = choices;
  const preview: Preview = { destination: choices.destination ?? 'new', layers: [], issues: [], warnings: [] };
  let locate = (issue: Issue): Issue => issue;
  try {
    const loaded = await Promise.all(files.map(load));
    const examine: Examine = (destination) => {
      const into = destination === 'add' || destination === 'costs' ? importTarget(scenario) : undefined;
      return examineFiles(loaded, { ...options, into }, onProgress);
    };
    const [destination, { files: layers, issues, result }] = choices.destination
      ? [choices.destination, await examine(choices.destination)]
      : await chooseDestination(scenario, files, examine);
    Object.assign(preview, { destination, layers, issues });
    if (!result) return preview;
    locate = result.locate;
    const [before, mode] = destination === 'new' ? [createScenario(), 'replace' as const] : [scenario, destination];
    const { warnings, ...merge } = mergeImport(before, result, mode, { snapMetres: options.snapMetres, ignoreIds });
    const parts = findParts(topologyOf(merge.scenario)).count;
    return { ...preview, warnings: [...result.warnings, ...warnings], outcome: { ...merge, parts } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...preview, issues: error.issues.map(locate) };
  }
}
