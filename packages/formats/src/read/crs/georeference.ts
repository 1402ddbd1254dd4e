/** Brings the shapes of a table into WGS 84 degrees, or finds that they are a flat drawing. */
import { type CoordinateKind, counted, InputError, type Position, wrapLongitude } from '@regraft/domain';
import { Tally } from '../findings.ts';
import { fileLabel, isGraph } from '../layer.ts';
import type { Context } from '../open/context.ts';
import { isOwnPlan } from '../table/own-plans.ts';
import { hasPositions, type Plan } from '../table/plan.ts';
import { rowName, type Table } from '../table/table.ts';
import { allPositions, isDegrees, issueAtPosition, namesDegrees, SWAP_FIX } from './positions.ts';
import { METRES_IN, statedUnit } from './units.ts';

const FORMATS_IN_DEGREES = ['GeoJSON', 'KML', 'GPX', 'OpenStreetMap'];
/** A graph whose positions stay below this is a diagram; projected coordinates are larger. */
const LARGEST_DIAGRAM = 20_000;

function isWgs84(crs: string): boolean {
  if (/\+proj=/.test(crs)) return false;
  return /(^|\W)(4326|4979|CRS:?84|WGS ?84)$|^GEOGCS\["(GCS_WGS_1984|WGS 84)"/i.test(crs.trim());
}

function statedCrs(table: Table): string | undefined {
  const stated = new Set(table.shapes.map((shape) => shape?.crs));
  stated.delete(undefined);
  if (stated.size < 2) return [...stated][0] ?? table.plan.layer.crs;
  const message = `Its geometries are in several coordinate systems: ${[...stated].join(', ')}.`;
  throw new InputError({ file: fileLabel(table.plan.layer), message, fix: 'Convert them to one.' });
}

/** The general system is for files that state none. Where no file can need it for that, it is meant to replace a `.prj`. */
export function overruleProjectionFiles(plans: Plan[], { options: { crs } }: Context): void {
  const open = plans.filter((plan) => {
    const { layer, corrections } = plan;
    const isInDegrees = !layer.crs && (FORMATS_IN_DEGREES.includes(layer.format) || namesDegrees(plan));
    return plan.kind && hasPositions(plan) && !corrections.crs && !isInDegrees;
  });
  const isOnePrj = open.every(({ layer }) => layer.format === 'Shapefile' && layer.crs === open[0].layer.crs);
  if (crs === undefined || !isOnePrj || !open[0]?.layer.crs) return;
  for (const { corrections } of open) corrections.crs = crs;
}

/** The user's choice for this file, the file's own word, and the user's choice for all files. */
type Systems = Record<'chosen' | 'own' | 'general', string | undefined>;

/** Takes the first system that can apply: a grid does not to degrees, nor degrees to a grid. False if they stay as they are. */
async function convert(table: Table, positions: Position[], systems: Systems, context: Context): Promise<boolean> {
  const { chosen, own, general } = systems;
  const { layer, report } = table.plan;
  const warn = (message: string): void => context.findings.warn('crs', fileLabel(layer), message);
  for (const system of new Set([chosen, own, general])) {
    if (system && isWgs84(system) && positions.every(isDegrees)) return false;
    if (!system || isWgs84(system)) continue;
    const { reproject } = await import('./reproject.ts');
    const isConverted = await reproject(table, positions, system, system !== own, context).catch((error: unknown) => {
      if (system === own && general && !chosen && error instanceof InputError) return false;
      throw error;
    });
    if (!isConverted) continue;
    const passedOver = system === own ? (chosen ?? general) : undefined;
    const advice = chosen ? '' : ` To overrule it, name the file (--crs FILE=${general}).`;
    if (passedOver && !report.crs?.includes(passedOver.toUpperCase()))
      warn(`It states its own coordinate system, ${report.crs}, which was used in place of ${passedOver}.${advice}`);
    else if (own && system !== own && system === general)
      warn(`${report.crs} was taken in place of the system that it states.`);
    return true;
  }
  return false;
}

/** Longitudes that count on past 180, as Pacific data does; one stray value among others is rather a typing error. */
function runsPastAntimeridian(positions: Position[], outside: Position[], table: Table): boolean {
  // Our own plans draw a line on past the antimeridian.
  const startsOnGlobe = table.shapes.every((shape) => shape?.family !== 'lines' || isDegrees(shape.parts[0][0]));
  if (isOwnPlan(table.plan.layer) && startsOnGlobe && outside.every(([x, y]) => Math.abs(x) > 180 && Math.abs(y) <= 90))
    return true;
  if (!positions.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90)) return false;
  const { layer, columns } = table.plan;
  if (!namesDegrees(table.plan) && !columns.has('wkt')) return false;
  const isPacific = positions.length > 1 && positions.every(([x]) => Math.abs(x) >= 90);
  const crosses = table.plan.kind !== 'sites' && outside.length < positions.length && layer.format !== 'Shapefile';
  return isPacific || crosses || outside.length >= 5;
}

function explainOutside(table: Table, positions: Position[], outside: Position[]): InputError | undefined {
  const [first] = outside;
  const isMost = outside.length * 2 >= positions.length;
  if (positions.every(([x, y]) => isDegrees([y, x]))) {
    if (!isMost && namesDegrees(table.plan) && outside.length === 1) return undefined;
    const others = outside.length > 1 ? `, as it is in ${counted(outside.length - 1, 'more position')}` : '';
    const fix = namesDegrees(table.plan)
      ? SWAP_FIX
      : `${SWAP_FIX} If this is no map, read it as a flat drawing (--flat).`;
    return new InputError(
      issueAtPosition(table, first, {
        code: 'swapped-axes',
        message: `The latitude ${first[1]} is impossible${others}.`,
        fix,
      }),
    );
  }
  const isSlip = namesDegrees(table.plan)
    ? !isMost || Math.max(...first.map(Math.abs)) < 1000
    : outside.length * 20 <= positions.length;
  return isSlip ? undefined : systemNeeded(table, first);
}

function systemNeeded({ plan }: Table, example: Position): InputError {
  return new InputError({
    code: 'crs-needed',
    file: fileLabel(plan.layer),
    message: `The coordinates, such as ${example.join(', ')}, are not degrees, and the file does not say which coordinate system (CRS) they are in.`,
    fix: 'Name the system (--crs EPSG:32737), or read them as metres on a flat drawing (--flat).',
  });
}

function warnOfOddDegrees(table: Table, positions: Position[], { findings }: Context): void {
  const { layer, kind } = table.plan;
  const isDiagram =
    positions.every(([x, y]) => Math.max(Math.abs(x), Math.abs(y)) <= 1) ||
    positions.every((position) => position.every(Number.isInteger));
  if (isDiagram && !namesDegrees(table.plan) && table.plan.columns.has('lat') && !layer.family) {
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
  const unit = statedUnit(table.plan);
  const flat = (): CoordinateKind => {
    report.crs = 'flat drawing';
    if (unit) for (const position of positions) for (const axis of [0, 1]) position[axis] *= METRES_IN[unit];
    return 'flat';
  };
  if (layer.settings?.coordinates === 'flat' || options.flat) return flat();

  const stated = statedCrs(table);
  const outside = positions.filter((position) => !isDegrees(position));
  const claimsDegrees = stated ? isWgs84(stated) : FORMATS_IN_DEGREES.includes(layer.format);
  const general = claimsDegrees && outside.length === 0 ? undefined : options.crs;
  const own = claimsDegrees ? undefined : stated;
  const crs = corrections.crs ?? own ?? general;
  if (crs && (await convert(table, positions, { chosen: corrections.crs, own, general }, context))) return 'geographic';
  const mayBeDegrees = claimsDegrees || namesDegrees(table.plan);
  if (!crs && unit && !mayBeDegrees && !isGraph(layer) && options.into?.coordinates !== 'flat')
    throw systemNeeded(table, positions[0]);

  const isSmall = positions.every(([x, y]) => Math.max(Math.abs(x), Math.abs(y)) < LARGEST_DIAGRAM);
  if (
    !crs &&
    isGraph(layer) &&
    (layer.isDrawing || unit || (outside.length > 0 && isSmall && !namesDegrees(table.plan)))
  ) {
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
