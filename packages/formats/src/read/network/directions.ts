/** A line may be drawn from either of the ends that it names. Where it meets other lines shows which is which. */
import type { CoordinateKind, Position } from '@regraft/domain';
import type { Table } from '../table/table.ts';
import { gapMetres, ROUNDING_METRES } from './point-grid.ts';

type Ends = [start: Position, end: Position];

/** Enough lines to outvote a stray one. */
const VOTERS = 8;

function endsOf(parts: Position[][]): Ends {
  const last = parts[parts.length - 1];
  return [parts[0][0], last[last.length - 1]];
}

/** Turns the lines in place, so that each runs from its `from`. `given` has the position of a site that a table lists. */
export function orientLines(
  table: Table,
  coordinates: CoordinateKind,
  given: (name: string) => Position | undefined,
): void {
  const { from, to, endNames, shapes, plan } = table;
  if (from.length === 0 || shapes.length === 0 || plan.layer.settings) return;
  const lines = shapes.flatMap((shape, row) =>
    shape?.family === 'lines' && from[row] >= 0 && to[row] >= 0 ? [{ row, parts: shape.parts }] : [],
  );
  const gap = (a: Position | undefined, b: Position): number => (a ? gapMetres(a, b, coordinates) : 0);
  const endsOfName: Ends[][] = endNames.map(() => []);
  for (const { row, parts } of lines) {
    for (const name of [from[row], to[row]]) if (endsOfName[name].length < VOTERS) endsOfName[name].push(endsOf(parts));
  }
  // Of the two ends of a name's first line, the one that its other lines come far nearer to.
  const meetings = endsOfName.map(([first, ...others], name) => {
    const listed = given(endNames[name]);
    if (listed || !first) return listed;
    const [atStart, atEnd] = first.map((place) =>
      others.reduce((sum, [start, end]) => sum + Math.min(gap(place, start), gap(place, end)), ROUNDING_METRES),
    );
    return atStart * 2 < atEnd ? first[0] : atEnd * 2 < atStart ? first[1] : undefined;
  });
  for (const { row, parts } of lines) {
    const [start, end] = endsOf(parts);
    const [first, second] = [meetings[from[row]], meetings[to[row]]];
    const asDrawn = gap(first, start) + gap(second, end);
    if (asDrawn > 0 && gap(first, end) + gap(second, start) < asDrawn)
      for (const part of parts.reverse()) part.reverse();
  }
}
