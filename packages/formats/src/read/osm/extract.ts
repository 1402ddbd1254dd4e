/** An OpenStreetMap extract as two layers, its roads and its buildings. Neither is read until its rows are asked for. */
import {
  enforceLimit,
  enforceRoadLimit,
  formatCount,
  InputError,
  MAX_ROAD_POINTS,
  OSM_CREDIT,
  type Position,
  RADIANS,
} from '@regraft/domain';
import { damagedFile } from '../findings.ts';
import type { Batch, Cell, Layer, LayerOrigin } from '../layer.ts';
import type { Opening } from '../open/context.ts';
import { type Area, isWithin } from '../surroundings.ts';
import type { Element, Scan, Visitor } from './elements.ts';
import { NodeStore } from './node-store.ts';
import { scanPbf } from './pbf.ts';
import { scanXml } from './xml.ts';

/** Which nodes are those of roads shows only afterwards, and most are those of buildings and fields. */
const MAX_NODES = 10 * MAX_ROAD_POINTS;
const NOT_ROADS = ['no', 'proposed', 'abandoned', 'razed'];
const METRES_PER_DEGREE = 111_320;
const BUILDING_COLUMNS = ['id', 'name', 'building', 'levels', 'footprint_m2', 'geometry'];

class Extract {
  private nodes = new NodeStore();

  constructor(
    private readonly opening: Opening,
    private readonly scan: Scan,
  ) {}

  /** Cut where it leaves the area, or the extract. */
  roads(area?: Area): Batch {
    const { file } = this.opening.origin;
    const batch: Batch = { rows: [], places: [], done: 1 };
    let points = 0;
    const way = (road: Element): void => {
      const highway = road.tag('highway');
      if (highway === undefined || NOT_ROADS.includes(highway) || road.tag('area') === 'yes') return;
      const parts = this.stretchesOf(road.members());
      if (parts.length === 0) return;
      for (const { length } of parts) points += length;
      enforceRoadLimit(points, file);
      batch.rows.push([highway, { family: 'lines', parts }]);
      batch.places.push(road.id);
    };
    this.read(area, { way });
    return batch;
  }

  buildings(): Batch {
    const { limits, origin } = this.opening;
    const batch: Batch = { rows: [], places: [], done: 1 };
    const add = (cells: Cell[], id: number, nodes: number[]): void => {
      const ring = nodes.flatMap((node) => [this.nodes.positionOf(node)].filter((position) => position !== undefined));
      if (ring.length === 0) return;
      enforceLimit('sites', batch.rows.length + 1, limits, origin.file);
      const isWhole = ring.length === nodes.length && nodes[0] === nodes.at(-1);
      batch.rows.push([...cells, isWhole ? footprintOf(ring) : undefined, { family: 'polygons', parts: [[ring]] }]);
      batch.places.push(id);
    };
    // A building round a courtyard is a relation, and those come after the ways that they are made of.
    const composed: { id: number; cells: Cell[]; ways: number[] }[] = [];
    this.read(undefined, {
      way(way): void {
        if (isBuilding(way)) add(buildingCells('way', way), way.id, way.members());
      },
      relation(relation): void {
        if (isBuilding(relation) && relation.tag('type') === 'multipolygon')
          composed.push({ id: relation.id, cells: buildingCells('relation', relation), ways: relation.members() });
      },
    });
    const outlines = new Map<number, number[]>(composed.flatMap(({ ways }) => ways.map((id) => [id, []])));
    const way = ({ id, members }: Element): unknown => outlines.has(id) && outlines.set(id, members());
    if (composed.length > 0) this.visit({ way });
    for (const { id, cells, ways } of composed)
      add(cells, id, firstRing(ways.map((member) => outlines.get(member) ?? [])));
    return batch;
  }

  private stretchesOf(nodes: number[]): Position[][] {
    const stretches: Position[][] = [[]];
    for (const node of nodes) {
      const [position, last] = [this.nodes.positionOf(node), stretches[stretches.length - 1]];
      if (position) last.push(position);
      else if (last.length > 0) stretches.push([]);
    }
    return stretches.filter(({ length }) => length > 1);
  }

  /** One pass keeps the nodes, and a second gives the ways their positions, in whatever order the file has them. */
  private read(area: Area | undefined, visitor: Visitor): void {
    const nodes = new NodeStore();
    const node = (id: number, lon: number, lat: number): void => {
      if (!(Math.abs(lon) <= 180 && Math.abs(lat) <= 90 && Number.isFinite(id)))
        throw new Error(`node ${id} is off the globe`);
      if (area && !isWithin(area, lon, lat)) return;
      if (nodes.count === MAX_NODES) throw tooManyNodes(this.opening.origin.file);
      nodes.add(id, lon, lat);
    };
    this.visit({ node });
    this.nodes = nodes;
    this.visit(visitor);
  }

  private visit(visitor: Visitor): void {
    try {
      this.scan(this.opening.bytes, visitor);
    } catch (error) {
      throw damagedFile(this.opening.origin.file, 'OpenStreetMap extract', error, 'Download it again.');
    }
  }
}

function tooManyNodes(file: string): InputError {
  const message = `The extract has more than the limit of ${formatCount(MAX_NODES)} nodes around the sites.`;
  return new InputError({
    code: 'limit',
    file,
    message,
    fix: 'Give an extract of a smaller region, or of its roads alone.',
  });
}

function isBuilding(element: Element): boolean {
  return (element.tag('building') ?? 'no') !== 'no';
}

function buildingCells(type: string, { id, tag }: Element): Cell[] {
  const address = [tag('addr:street'), tag('addr:housenumber')].filter(Boolean).join(' ');
  return [`${type}/${id}`, tag('name') ?? (address || undefined), tag('building'), tag('building:levels')];
}

/** Joins ways end to end, from the first, until they close. */
function firstRing([ring = [], ...others]: number[][]): number[] {
  let nodes = ring;
  while (nodes[0] !== nodes.at(-1)) {
    const end = nodes.at(-1);
    const next = others.findIndex((way) => way[0] === end || way.at(-1) === end);
    if (next < 0) break;
    const [way] = others.splice(next, 1);
    nodes = nodes.concat((way[0] === end ? way : way.toReversed()).slice(1));
  }
  return nodes;
}

/** Square metres inside the outline. */
function footprintOf(ring: Position[]): number {
  const [x, y] = ring[0];
  let doubled = 0;
  for (let i = 1; i < ring.length; i++)
    doubled += (ring[i - 1][0] - x) * (ring[i][1] - y) - (ring[i][0] - x) * (ring[i - 1][1] - y);
  return Math.round((Math.abs(doubled) / 2) * METRES_PER_DEGREE ** 2 * Math.cos(y * RADIANS));
}

function layersOf(opening: Opening, scan: Scan): Layer[] {
  const origin: LayerOrigin = {
    ...opening.origin,
    format: 'OpenStreetMap',
    crs: 'EPSG:4326',
    credit: OSM_CREDIT,
    describe: (id) => ({ label: `Element ${id}` }),
  };
  const roadsIn = (area?: Area): Layer => ({
    ...origin,
    part: 'roads',
    kind: 'roads',
    family: 'lines',
    header: ['highway', 'geometry'],
    sample: [],
    batches: () => [new Extract(opening, scan).roads(area)],
    within: roadsIn,
  });
  const buildings: Layer = {
    ...origin,
    part: 'buildings',
    kind: 'sites',
    isSpare: true,
    family: 'polygons',
    header: BUILDING_COLUMNS,
    sample: [],
    batches: () => [new Extract(opening, scan).buildings()],
  };
  return [roadsIn(), buildings];
}

export function openOsmPbf(opening: Opening): Layer[] {
  return layersOf(opening, scanPbf);
}

export function openOsmXml(opening: Opening, encoding: string): Layer[] {
  return layersOf(opening, (bytes, visitor) => scanXml(bytes, encoding, visitor));
}
