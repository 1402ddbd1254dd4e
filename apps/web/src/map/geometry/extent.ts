import { findById, knownIndex } from '@regraft/domain';
import type { Items } from '../../state/items.ts';
import { roadShapeOf } from '../draw/roads.ts';
import { areasOfZone } from './area.ts';
import { type Box, emptyBox, extendBox } from './projection.ts';
import { routeOf, type Shape } from './shape.ts';

/** The places in `items` of those of the ids that it has. */
export function placesOf(items: readonly { id: string }[], ids: ReadonlySet<string>): number[] {
  if (ids.size === 0) return [];
  const index = knownIndex(items);
  return [...ids].flatMap((id) => index.get(id) ?? []);
}

/** What to show to see the items, or the whole network. It spans the antimeridian where that is much narrower. */
export function extentOf(shape: Shape, ids?: Items): Box | undefined {
  const { projection, scenario } = shape;
  const { worldWidth } = projection;
  const plain = emptyBox();
  const pacific = emptyBox();
  const include = (x: number, y: number): void => {
    extendBox(plain, x, y);
    extendBox(pacific, x < worldWidth / 2 ? x + worldWidth : x, y);
  };
  if (ids) {
    for (const site of placesOf(scenario.sites, ids.sites)) include(shape.x[site], shape.y[site]);
    for (const link of placesOf(scenario.links, ids.links)) for (const { x, y } of routeOf(shape, link)) include(x, y);
  } else {
    for (let site = 0; site < shape.x.length; site++) include(shape.x[site], shape.y[site]);
    for (let bend = 0; bend < shape.bendX.length; bend++) include(shape.bendX[bend], shape.bendY[bend]);
  }
  const zones = ids
    ? [...ids.zones].flatMap((id) => findById(scenario.zones, id) ?? [])
    : scenario.zones.filter(() => scenario.sites.length === 0);
  const roads = (!ids && scenario.sites.length === 0 && roadShapeOf(scenario)) || [];
  for (const { box } of [roads, ...zones.map((zone) => areasOfZone(projection, zone))].flat()) {
    include(box.left, box.top);
    include(box.right, box.bottom);
  }
  if (plain.left > plain.right) return undefined;
  return pacific.right - pacific.left < 0.75 * (plain.right - plain.left) ? pacific : plain;
}
