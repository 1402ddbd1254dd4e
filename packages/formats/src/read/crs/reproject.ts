import { counted, InputError, type Issue, type Position } from '@regraft/domain';
import { fileLabel } from '../layer.ts';
import type { Context } from '../open/context.ts';
import type { Table } from '../table/table.ts';
import type { XyUnit } from '../types.ts';
import { isDegrees, issueAtPosition, namesDegrees, SWAP_FIX } from './positions.ts';
import { loadProjection, type Projection } from './projection.ts';
import { scaleTo, statedUnit } from './units.ts';

const UNIT_NAMES = { km: 'kilometres', ft: 'feet', m: 'metres' };
const SAMPLED = 20;

function scaled([x, y]: Position, scale: number): Position {
  return scale === 1 ? [x, y] : [x * scale, y * scale];
}

/** For positions that all lie outside the system's area: another reading of them that puts them inside. */
function likelyMistake(
  projection: Projection,
  positions: Position[],
  isFar: boolean,
): Omit<Issue, 'message'> | undefined {
  const sample = positions.slice(0, SAMPLED);
  const fits = (change: (position: Position) => Position, isStrict: boolean): boolean =>
    sample.every((position) => projection.covers(projection.toDegrees(change(position)), isStrict));
  if (isFar && fits(([x, y]) => [y, x], false)) return { code: 'swapped-axes', fix: SWAP_FIX };
  if (projection.grid.isGeographic) return undefined;
  // Kilometres that are taken for metres land near the grid's origin, which is seldom far from its area.
  const unit = (isFar ? (['km', 'ft', 'm'] as const) : (['km'] as const)).find((other: XyUnit) =>
    fits((position) => scaled(position, scaleTo(projection.grid.metresPerUnit, other)), true),
  );
  const fix = `If the coordinates are in ${unit && UNIT_NAMES[unit]}, say so (--xy-unit ${unit}). Otherwise check the system.`;
  return unit && { code: 'xy-unit', fix };
}

/** Changes the positions in place, and says whether the system applies to them. `isChosen` if the user gave it. */
export async function reproject(
  table: Table,
  positions: Position[],
  crs: string,
  isChosen: boolean,
  { findings }: Context,
): Promise<boolean> {
  const { layer, report } = table.plan;
  const file = fileLabel(layer);
  const projection = await loadProjection(crs, isChosen ? undefined : file);
  const { name, grid } = projection;
  const unit = grid.isGeographic ? undefined : statedUnit(table.plan);
  const scale = unit ? scaleTo(grid.metresPerUnit, unit) : 1;
  const areDegrees = positions.every(isDegrees);
  if (!grid.isGeographic && areDegrees && (scale * grid.metresPerUnit < 1000 || namesDegrees(table.plan))) {
    if (!isChosen || layer.format === 'CSV')
      findings.warn('crs', file, `Its coordinates look like degrees, so ${name} was not applied to them.`);
    return false;
  }
  if (grid.isGeographic && !areDegrees) return false;
  report.crs = scale === 1 ? name : `${name}, in ${unit}`;
  const converted = positions.map((position) => projection.toDegrees(scaled(position, scale)));
  const doubts = projection.doubts();
  const outside = positions.filter((_, i) => !projection.covers(converted[i]));
  const lost = positions.find((_, i) => !isDegrees(converted[i]));
  const isAstray = !converted.some((degrees) => projection.covers(degrees, true));
  const mistake = isAstray && scale === 1 && likelyMistake(projection, positions, outside.length === positions.length);
  if (lost || (mistake && (!unit || mistake.code === 'swapped-axes'))) {
    const fix = 'Correct it, or choose the right coordinate system (--crs EPSG:n).';
    const message = `The position ${(lost ?? positions[0]).join(', ')} lies outside ${name}.`;
    throw new InputError(
      issueAtPosition(table, lost ?? positions[0], { code: 'crs-needed', fix, ...mistake, message }),
    );
  }
  if (outside.length > 0) {
    const message = `${counted(outside.length, 'position')} fell far outside the area of ${name}. Check that it is the right coordinate system.`;
    findings.warn('crs', file, message);
  }
  for (const doubt of doubts) findings.warn('datum', file, `${name} ${doubt}.`);
  for (const [i, position] of positions.entries()) [position[0], position[1]] = converted[i];
  return true;
}
