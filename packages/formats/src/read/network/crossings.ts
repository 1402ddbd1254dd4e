import type { Position } from '@regraft/domain';

/** The points at which lines that share a point part ways, as streets do. Lines that run along each other have none between. */
export function sharedCorners(paths: Position[][]): Position[] {
  const visits = new Map<string, { position: Position; neighbours: Set<string> }>();
  const seen = new Set<string>();
  const keyed = paths.map((path) => (path.length > 2 ? path.map(String) : []));
  for (const [line, keys] of keyed.entries()) {
    for (let i = 1; i < keys.length - 1; i++) {
      if (seen.has(keys[i])) visits.set(keys[i], { position: paths[line][i], neighbours: new Set([keys[i]]) });
      seen.add(keys[i]);
    }
  }
  for (const keys of visits.size > 0 ? keyed : []) {
    for (let i = 1; i < keys.length - 1; i++)
      visits
        .get(keys[i])
        ?.neighbours.add(keys[i - 1])
        .add(keys[i + 1]);
  }
  // Each set also holds the point itself, which a line may repeat.
  return [...visits.values()].flatMap(({ position, neighbours }) => (neighbours.size > 3 ? [position] : []));
}
