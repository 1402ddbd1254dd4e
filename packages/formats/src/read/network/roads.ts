import {
  type CoordinateKind,
  checkRoads,
  enforceRoadLimit,
  InputError,
  type Issue,
  OSM_CREDIT,
  type Position,
  packRoads,
  type RoadLine,
  type Roads,
} from '@regraft/domain';
import { Tally } from '../findings.ts';
import { type Batch, fileLabel, type Layer } from '../layer.ts';
import type { Context } from '../open/context.ts';
import { boxAround, cornersOf, withMargin } from '../surroundings.ts';
import type { Plan } from '../table/plan.ts';
import { rowName, type Table } from '../table/table.ts';
import { positionsOf } from '../values/shapes.ts';

/** Columns that show a layer to be made from OpenStreetMap. */
const OSM_COLUMN = /^(osm_?id|highway|@id)$/i;

function* networkPositions(tables: Table[], { options }: Context): Iterable<Position> {
  if (options.into?.area) yield* cornersOf(options.into.area);
  for (const { plan, shapes } of tables) {
    // A grid may cross a whole country, and is only ever tapped near the sites.
    if (plan.kind === 'zones' || plan.corrections.use === 'grid') continue;
    for (const shape of shapes) if (shape) yield* positionsOf(shape);
  }
}

function* countedBatches(layer: Layer): Iterable<Batch> {
  let points = 0;
  for (const batch of layer.batches()) {
    for (const shape of batch.rows.map((row) => row.at(-1)))
      if (typeof shape === 'object') points += positionsOf(shape).length;
    enforceRoadLimit(points, fileLabel(layer));
    yield batch;
  }
}

/** Keeps the layers of roads within their limit, and an extract to the surroundings of `tables`, which are on the map. */
export function boundRoads(plans: Plan[], tables: Table[], context: Context): void {
  const box = plans.some(({ layer }) => layer.within) ? boxAround(networkPositions(tables, context)) : undefined;
  for (const plan of plans) {
    const layer = (box && plan.layer.within?.(withMargin(box))) ?? plan.layer;
    plan.layer = { ...layer, batches: () => countedBatches(layer) };
  }
}

function* linesOf(tables: Table[], { findings }: Context): Iterable<RoadLine> {
  for (const table of tables) {
    const shapeless = new Tally();
    for (const [row, shape] of table.shapes.entries()) {
      const lines = shape?.family === 'lines' ? shape.parts.filter(({ length }) => length > 1) : [];
      if (lines.length === 0) shapeless.add(rowName(table, row));
      for (const points of lines) yield { points, roadClass: table.names[row] };
    }
    if (shapeless.count > 0)
      findings.warn('dropped', fileLabel(table.plan.layer), `Left out ${shapeless.describe('road')} without a line.`);
  }
}

function creditOf({ plan: { layer } }: Table): string | undefined {
  return layer.credit || (layer.header.some((name) => OSM_COLUMN.test(name)) ? OSM_CREDIT : undefined);
}

export function collectRoads(tables: Table[], coordinates: CoordinateKind, context: Context): Roads | undefined {
  for (const { plan, places } of tables) {
    if (places.length > 0) continue;
    const issue = {
      file: fileLabel(plan.layer),
      message: plan.layer.within ? 'It has no road in or around the area of the sites.' : 'It has no roads.',
      fix: 'Give the roads of the region that the sites are in.',
    };
    if (plan.corrections.use === 'roads') throw new InputError(issue);
    context.findings.warn('empty', issue.file, issue.message);
  }
  const credits = new Set(tables.flatMap((table) => creditOf(table)?.split('; ') ?? []));
  const roads = packRoads(linesOf(tables, context), coordinates, [...credits].join('; '));
  const issues: Issue[] = [];
  checkRoads(roads, coordinates, issues);
  const file = tables.map(({ plan }) => fileLabel(plan.layer)).join(', ');
  for (const issue of issues) context.findings.fault({ ...issue, file, fix: 'Correct their positions.' });
  return roads.classes.length > 0 ? roads : undefined;
}
