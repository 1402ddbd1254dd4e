/** The built-in base map: Natural Earth's countries, at the detail that the zoom calls for. */
import { jumps, type Position, unwrapPath } from '@regraft/domain';
import type { MultiPolygon, Polygon } from 'geojson';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import { type Area, areaOf } from '../geometry/area.ts';
import { PROJECTIONS } from '../geometry/projection.ts';

export interface Country {
  name: string;
  /** The largest first. */
  areas: Area[];
}

type Atlas = Topology<{ countries: GeometryCollection<{ name: string }> }>;

export function countriesOf(atlas: Atlas): Country[] {
  const size = ({ box }: Area): number => (box.right - box.left) * (box.bottom - box.top);
  return feature(atlas, atlas.objects.countries).features.map(({ geometry, properties }) => {
    const outline = geometry as Polygon | MultiPolygon;
    const polygons = (outline.type === 'Polygon' ? [outline.coordinates] : outline.coordinates) as Position[][][];
    const areas = polygons.map((rings) => areaOf(PROJECTIONS.geographic, rings.map(openOut)));
    return { name: properties.name, areas: areas.sort((a, b) => size(b) - size(a)) };
  });
}

/**
 * The atlas is made for a sphere. Russia and Fiji step over the antimeridian, and here run on into the next copy of
 * the world. Antarctica's coast goes right round, and is closed by way of the pole.
 */
function openOut(ring: Position[]): Position[] {
  if (!jumps(ring)) return ring;
  const open = unwrapPath(ring);
  const [start, end] = [open[0][0], open[open.length - 1][0]];
  if (Math.abs(end - start) < 180) return open;
  return [...open, ...[0, 0.25, 0.5, 0.75, 1].map((share): Position => [end + share * (start - end), -90])];
}
