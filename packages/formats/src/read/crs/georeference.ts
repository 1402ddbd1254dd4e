/** Brings the shapes of a table into WGS 84 degrees, or finds that they are a flat drawing. */
import { type CoordinateKind, counted, InputError, type Issue, type Position, wrapLongitude } from '@regraft/domain';
import { Tally } from '../findings.ts';
import { fileLabel, isGraph } from '../layer.ts';
import type { Context } from '../open/context.ts';
import { columnName } from '../table/plan.ts';
import { cellIssue, rowName, type Table } from '../table/table.ts';
import { positionsOf } from '../values/shapes.ts';

const SWAP_FIX = 'The two columns may be swapped: rename them, or swap the axes (--swap-axes).';
/** A graph whose positions stay below this is a diagram; projected coordinates are larger. */
const LARGEST_DIAGRAM = 20_000;

function isWgs84(crs: string): boolean {
  return /(^|\W)(4326|4979|CRS:?84|WGS ?84)$|^GEOGCS\["(GCS_WGS_1984|WGS 84)"/i.test(crs.trim());
}

function isDegrees([x, y]: Position): boolean {
  return Math.abs(x) <= 180 && Math.abs(y) <= 90;
}

function allPositions({ shapes }: Table): Position[] {
  const positions: Position[] = [];
  for (const shape of shapes) if (shape) for (const position of positionsOf(shape)) positions.push(position);
  return positions;
}

function issueAtPosition(table: Table, position: Position, issue: Issue): Issue {
  const row = table.shapes.findIndex((shape) => shape && positionsOf(shape).includes(position));
  const role = (['wkt', 'lat', 'lat_lon', 'lon_lat', 'from_lat'] as const).find((known) =>
    table.plan.columns.has(known),
  );
  return cellIssue(table, row, role, issue);
}

/** Whether the names of the columns promise degrees. */
function namesDegrees({ plan }: Table): boolean {
  return /lat|deg/i.test(columnName(plan, 'lat') ?? columnName(plan, 'lat_lon') ?? '') && !plan.layer.family;
}

function statedCrs(table: Table): string | undefined {
  const stated = new Set(table.shapes.map((shape) => shape?.crs));
  stated.delete(undefined);
  if (stated.size < 2) return [...stated][0] ?? table.plan.layer.crs;
  const message = `Its geometries are in several coordinate systems: ${[...stated].join(', ')}.`;
  throw new InputError({ file: fileLabel(table.plan.layer), message, fix: 'Convert them to one.' });
}

async function reproject(
  table: Table,
  positions: Position[],
  crs: string,
  isChosen: boolean,
  { findings }: Context,
): Promise<boolean> {
  const { layer, report } = table.plan;
  const file = fileLabel(layer);
  const { loadProjection, isInArea } = await import('./projection.ts');
  const projection = await loadProjection(crs, isChosen ? undefined : file);
  if (!projection.isGeographic && positions.every(isDegrees)) {
    if (!isChosen || layer.format === 'CSV')
      findings.warn('crs', file, `Its coordinates look like degrees, so ${projection.name} was not applied to them.`);
    return false;
  }
  if (projection.isGeographic && !positions.every(isDegrees)) return false;
  report.crs = projection.name;
  const converted = positions.map(projection.toDegrees);
  const outside = positions.filter((_, i) => !isInArea(projection, converted[i]));
  const lost = positions.find((_, i) => !isDegrees(converted[i]));
  const [first] = outside;
  const isSwapped =
    outside.length === positions.length && isInArea(projection, projection.toDegrees([first[1], first[0]]));
  if (lost || isSwapped) {
    const message = `The position ${(lost ?? first).join(', ')} lies outside ${projection.name}.`;
    const fix = isSwapped ? SWAP_FIX : 'Correct it, or choose the right coordinate system (--crs EPSG:n).';
    throw new InputError(
      issueAtPosition(table, lost ?? first, { message, fix, code: isSwapped ? 'swapped-axes' : 'crs-needed' }),
    );
  }
  if (first)
    findings.warn(
      'crs',
      file,
      `${counted(outside.length, 'position')} fell far outside the area of ${projection.name}. Check that it is the right coordinate system.`,
    );
  if (projection.doubt) findings.warn('datum', file, `${projection.name} was converted ${projection.doubt}.`);
  for (const [i, position] of positions.entries()) [position[0], position[1]] = converted[i];
  return true;
}

/** Longitudes that count on past 180, as Pacific data does; one stray value among others is rather a typing error. */
function runsPastAntimeridian(positions: Position[], outside: Position[], table: Table): boolean {
  if (!positions.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90)) return false;
  const { layer, columns } = table.plan;
  if (!namesDegrees(table) && !columns.has('wkt')) return false;
  const isPacific = positions.length > 1 && positions.every(([x]) => Math.abs(x) >= 90);
  const crosses = table.plan.kind !== 'sites' && outside.length < positions.length && layer.format !== 'Shapefile';
  return isPacific || crosses || outside.length >= 5;
}

function explainOutside(table: Table, positions: Position[], outside: Position[]): InputError | undefined {
  const [first] = outside;
  const isMost = outside.length * 2 >= positions.length;
  if (positions.every(([x, y]) => isDegrees([y, x]))) {
    if (!isMost && namesDegrees(table) && outside.length === 1) return undefined;
    const others = outside.length > 1 ? `, as it is in ${counted(outside.length - 1, 'more position')}` : '';
    const fix = namesDegrees(table) ? SWAP_FIX : `${SWAP_FIX} If this is no map, read it as a flat drawing (--flat).`;
    return new InputError(
      issueAtPosition(table, first, {
        code: 'swapped-axes',
        message: `The latitude ${first[1]} is impossible${others}.`,
        fix,
      }),
    );
  }
  const isSlip = namesDegrees(table)
    ? !isMost || Math.max(...first.map(Math.abs)) < 1000
    : outside.length * 20 <= positions.length;
  if (isSlip) return undefined;
  return new InputError({
    code: 'crs-needed',
    file: fileLabel(table.plan.layer),
    message: `The coordinates, such as ${first.join(', ')}, are not degrees, and the file does not say which coordinate system (CRS) they are in.`,
    fix: 'Name the system (--crs EPSG:32737), or read them as metres on a flat drawing (--flat).',
  });
}

function warnOfOddDegrees(table: Table, positions: Position[], { findings }: Context): void {
  const { layer, kind } = table.plan;
  const isDiagram =
    positions.every(([x, y]) => Math.max(Math.abs(x), Math.abs(y)) <= 1) ||
    positions.every((position) => position.every(Number.isInteger));
  if (isDiagram && !namesDegrees(table) && table.plan.columns.has('lat') && !layer.family) {
    findings.warn(
      'crs',
      fileLabel(layer),
      'Its x and y are read as longitude and latitude. If they are no places on the globe, read them as a flat drawing (--flat).',
    );
  } else if (kind === 'sites' && positions.every(([x, y]) => Math.hypot(x, y) > 3 || (x === 0 && y === 0))) {
    const atZero = new Tally();
    for (const [row, shape] of table.shapes.entries())
      if (shape?.family === 'points' && shape.parts[0][0] === 0 && shape.parts[0][1] === 0)
        atZero.add(rowName(table, row));
    if (atZero.count > 0 && positions.length > 1)
      findings.warn(
        'null-island',
        fileLabel(layer),
        `Found ${atZero.describe('site')} at 0, 0 in the Atlantic, which often stands for "unknown".`,
      );
  }
}

/** Changes the positions in place. Gives nothing for a table without any. Single bad positions are left to the domain's checks. */
export async function georeference(table: Table, context: Context): Promise<CoordinateKind | undefined> {
  const { options, findings } = context;
  const { layer, corrections, report } = table.plan;
  const file = fileLabel(layer);
  const positions = allPositions(table);
  if (positions.length === 0) return undefined;
  if (corrections.swapAxes) for (const position of positions) position.reverse();
  const flat = (): CoordinateKind => {
    report.crs = 'flat drawing';
    return 'flat';
  };
  if (options.flat || layer.settings?.coordinates === 'flat') return flat();

  const stated = statedCrs(table);
  const outside = positions.filter((position) => !isDegrees(position));
  const claimsDegrees = stated ? isWgs84(stated) : layer.format === 'GeoJSON' || layer.format === 'KML';
  const own = stated && !claimsDegrees ? stated : undefined;
  const crs = corrections.crs ?? own ?? (claimsDegrees && outside.length === 0 ? undefined : options.crs);
  const isUnknown = own !== undefined && options.crs !== undefined && !corrections.crs;
  if (crs && !isWgs84(crs)) {
    const convert = (system: string): Promise<boolean> => reproject(table, positions, system, system !== own, context);
    const isConverted = await convert(crs).catch((error: unknown) => {
      if (isUnknown && options.crs && error instanceof InputError) return convert(options.crs);
      throw error;
    });
    if (isUnknown && isConverted && !report.crs?.includes(options.crs?.toUpperCase() ?? '')) {
      findings.warn(
        'crs',
        file,
        `It states its own coordinate system, ${report.crs}, which was used in place of ${options.crs}.`,
      );
    }
    if (isConverted) return 'geographic';
  }

  const isSmall = positions.every(([x, y]) => Math.max(Math.abs(x), Math.abs(y)) < LARGEST_DIAGRAM);
  if (!crs && isGraph(layer) && (layer.isDrawing || (outside.length > 0 && isSmall && !namesDegrees(table)))) {
    findings.warn(
      'flat',
      file,
      'Its positions are drawing coordinates, not degrees. They are read as metres on a flat drawing.',
    );
    return flat();
  }
  if (!crs && options.into?.coordinates === 'flat' && !claimsDegrees) return flat();
  if (outside.length === 0) warnOfOddDegrees(table, positions, context);
  else if (runsPastAntimeridian(positions, outside, table)) {
    findings.warn(
      'longitudes',
      file,
      `Brought ${counted(outside.length, 'longitude')} beyond ±180, such as ${outside[0][0]}, into that range.`,
    );
    for (const position of outside) position[0] = Number(wrapLongitude(position[0]).toFixed(12));
  } else {
    const error = explainOutside(table, positions, outside);
    if (error) throw error;
  }
  report.crs = 'WGS 84';
  return 'geographic';
}
