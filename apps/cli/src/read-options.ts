import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { COMMAND_LIMITS, InputError, type Issue, type Scenario } from '@regraft/domain';
import type { CostTable, DecimalMark, InputFile, ReadOptions, ReadResult, XyUnit } from '@regraft/formats/read';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { fileUses, type UseFlags, zoneFactors } from './file-uses.ts';
import { decimalNumber } from './flags.ts';

export interface ReadFlags extends UseFlags {
  crs?: string[];
  xyUnit?: XyUnit;
  flat?: boolean;
  swapAxes?: boolean;
  snap?: number;
  splitLines?: boolean;
  above?: number;
  zoneFactor?: string[];
  column?: string[];
  encoding?: string;
  separator?: string;
  decimal?: DecimalMark;
  /** A table of actual costs, to which the role `cost` then refers. */
  actual?: string;
}

type Reader = typeof import('@regraft/formats/read');

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function parseMetres(text: string): number {
  const digits = /^(\d+\.?\d*|\.\d+) ?m?$/.exec(text)?.[1];
  if (digits === undefined) throw new InvalidArgumentError('Give metres, 0 or more, such as 0.5.');
  return Number(digits);
}

function parseDecimalMark(text: string): DecimalMark {
  if (text === 'comma' || text === ',') return ',';
  if (text === 'point' || text === 'dot' || text === '.') return '.';
  throw new InvalidArgumentError('Give point or comma.');
}

function parseSeparator(text: string): string {
  const named = new Map(Object.entries({ comma: ',', semicolon: ';', tab: '\t', '\\t': '\t', pipe: '|', space: ' ' }));
  return named.get(text) ?? text;
}

export function addReadOptions(command: Command): Command {
  return command
    .optionsGroup('Reading the files:')
    .option('--crs <EPSG:n>', 'the coordinate system of files that state none; FILE=EPSG:n overrules a file', collect)
    .addOption(
      new Option('--xy-unit <unit>', "the unit of x and y, if it is not their system's").choices([
        'm',
        'km',
        'ft',
        'us-ft',
      ]),
    )
    .option('--flat', 'read positions as metres on a flat drawing')
    .option('--swap-axes', 'read x as y and y as x')
    .option('--snap <metres>', 'join line ends this near to each other (default: 0)', parseMetres)
    .option('--split-lines', 'cut a line where a site or the end of another line lies on it')
    .option('--sites <file>', 'read footprints, or the buildings of an extract, as sites; may be repeated', collect)
    .option('--roads <file>', 'lines, or an OpenStreetMap extract, for links to follow; may be repeated', collect)
    .option('--zones <file>', 'polygons or a GeoTIFF, whose factors multiply the rates; may be repeated', collect)
    .option('--above <value>', 'the cells of a GeoTIFF that lie above this are its zone', decimalNumber)
    .option('--zone-factor <rate=factor>', 'for zones that have none, such as high=4; may be repeated', collect)
    .option('--grid <file>', 'existing lines, which new sites may tap at any point; may be repeated', collect)
    .option('--column <role=name>', 'say what a column is, such as from=Start or extra=Cost; may be repeated', collect)
    .option('--encoding <name>', 'the encoding of text files, such as windows-1250 (default: detected)')
    .option('--separator <character>', 'what separates the cells of a CSV file (default: detected)', parseSeparator)
    .option('--decimal <mark>', 'point or comma, for numbers such as 1,200 (default: detected)', parseDecimalMark)
    .optionsGroup('Options:');
}

function columnMapping(pairs: string[], { ROLE_LABELS }: Reader, skipped?: string): ReadOptions['columns'] {
  const roles = [...Object.keys(ROLE_LABELS), 'extra'];
  const nextPair = new RegExp(`,(?=(?:${roles.join('|')})=)`);
  const given = new Map<string, Set<string>>();
  for (const pair of pairs.flatMap((text) => text.split(nextPair))) {
    const [role, ...rest] = pair.split('=');
    if (!roles.includes(role) || rest.join('') === '')
      throw new InputError({
        message: `--column ${pair} is not ROLE=NAME.`,
        fix: `The roles are ${roles.join(', ')}.`,
      });
    if (role !== skipped) given.set(rest.join('='), (given.get(rest.join('=')) ?? new Set<string>()).add(role));
  }
  // Beside other roles, `extra` says that the column has no more than those.
  const entries = [...given].map(([name, own]) => [
    name,
    own.size === 1 ? [...own][0] : [...own].filter((role) => role !== 'extra'),
  ]);
  return Object.fromEntries(entries);
}

/** Each is a system for the files that state none, or `FILE=SYSTEM`. */
function systemsOf(texts: string[], paths: string[]): { crs?: string; ofFiles: Map<string, string> } {
  const ofFiles = new Map<string, string>();
  let crs: string | undefined;
  for (const text of texts) {
    const [, name, system] = /^([^+[=][^[=]*)=(.+)$/s.exec(text) ?? [];
    const named = paths.filter((path) => path === name || basename(path) === name);
    if (name === undefined) crs = text;
    else if (named.length === 0)
      throw new InputError({
        message: `--crs names ${name}, which is none of the files.`,
        fix: 'Write it as FILE=EPSG:n.',
      });
    for (const path of named) ofFiles.set(path, system);
  }
  return { crs, ofFiles };
}

function unreadable(file: string, error: unknown): Issue {
  const code = error instanceof Error && 'code' in error ? error.code : undefined;
  if (code === 'ENOENT' || code === 'ENOTDIR')
    return { file, message: 'There is no such file.', fix: 'Check the path.' };
  if (code === 'EISDIR')
    return { file, message: 'This is a folder.', fix: `Name the files in it, such as ${join(file, '*.csv')}.` };
  if (code === 'EACCES') return { file, message: 'You may not read this file.', fix: 'Check its permissions.' };
  return { file, message: `The file cannot be read (${error instanceof Error ? error.message : error}).` };
}

/** A shapefile's attributes, coordinate system and encoding lie beside it. */
function withSidecars(path: string): string[] {
  if (!/\.shp$/i.test(path) || !existsSync(path)) return [path];
  const wanted = ['dbf', 'prj', 'cpg'].map((ending) => basename(path).toLowerCase().replace(/shp$/, ending));
  const beside = readdirSync(dirname(path)).filter((name) => wanted.includes(name.toLowerCase()));
  return [path, ...beside.map((name) => path.slice(0, -3) + name.slice(-3))];
}

function loadFiles(paths: string[], { enforceFileSize }: Reader): InputFile[] {
  const issues: Issue[] = [];
  const files = [...new Set(paths.flatMap(withSidecars))].flatMap((path): InputFile[] => {
    try {
      if (path === '-') return [{ name: 'standard input', bytes: readFileSync(0) }];
      enforceFileSize(path, statSync(path).size, COMMAND_LIMITS);
      return [{ name: path, bytes: readFileSync(path) }];
    } catch (error) {
      issues.push(...(error instanceof InputError ? error.issues : [unreadable(path, error)]));
      return [];
    }
  });
  if (issues.length > 0) throw new InputError(issues);
  return files;
}

export async function readFiles(paths: string[], flags: ReadFlags): Promise<ReadResult> {
  const reader = await import('@regraft/formats/read');
  const { flat, xyUnit, swapAxes, snap, splitLines, encoding, separator, decimal, above, column = [] } = flags;
  if (flags.crs && flat)
    throw new InputError({ message: '--crs and --flat contradict each other.', fix: 'Give one of them.' });
  if (paths.length === 0 && !flags.sites)
    throw new InputError({
      message: 'No files were given.',
      fix: 'Name the files of sites or links after the command.',
    });
  const uses = fileUses(paths, flags);
  const { crs, ofFiles } = systemsOf(flags.crs ?? [], uses.paths);
  for (const [path, own] of ofFiles) uses.files[path] = { ...uses.files[path], crs: own };
  const columns = columnMapping(column, reader, flags.actual && 'cost');
  const options = {
    crs,
    flat,
    xyUnit,
    swapAxes,
    snapMetres: snap,
    splitLines,
    encoding,
    separator,
    decimal,
    columns,
    above,
    zoneFactors: zoneFactors(flags.zoneFactor),
    files: uses.files,
    limits: COMMAND_LIMITS,
  };
  return reader.readNetwork(loadFiles(uses.paths, reader), options);
}

/** Reads an `id,cost` table. */
export async function readCostsFile(path: string, { encoding, decimal, column = [] }: ReadFlags): Promise<CostTable> {
  const reader = await import('@regraft/formats/read');
  const [file] = loadFiles([path], reader);
  return reader.readCosts(file, { encoding, decimal, columns: columnMapping(column, reader), limits: COMMAND_LIMITS });
}

/** Reads a table of futures, for the links that the scenario has by now. */
export async function readFuturesFile(
  path: string,
  scenario: Scenario,
  { encoding, decimal }: ReadFlags,
): ReturnType<Reader['readFutures']> {
  const reader = await import('@regraft/formats/read');
  const [file] = loadFiles([path], reader);
  return reader.readFutures(file, scenario, { encoding, decimal, limits: COMMAND_LIMITS });
}
