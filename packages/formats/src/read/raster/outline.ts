/** The outline of some cells of a grid, along the cells' own edges. Memory goes with the outline, and not with the grid. */
import { DisjointSets, type Position } from '@regraft/domain';

/** A straight side gets a corner this often, so that it can bend when it is put on the globe. */
const LONGEST_SIDE = 64;

/** Row by row, where each run of chosen cells starts and ends. */
export class Runs {
  /** The columns of the runs' upright edges: a start at each even place, and its end after it. */
  readonly edges: number[] = [];
  /** The place of each row's first edge, and of the one after the last. */
  readonly rowStarts = [0];

  addRow(width: number, isChosen: (column: number) => boolean): void {
    let isInside = false;
    for (let column = 0; column < width; column++) {
      if (isChosen(column) === isInside) continue;
      this.edges.push(column);
      isInside = !isInside;
    }
    if (isInside) this.edges.push(width);
    this.rowStarts.push(this.edges.length);
  }
}

/** Runs are of one patch if they share a side. */
function findPatches({ edges, rowStarts }: Runs): DisjointSets {
  const patches = new DisjointSets(edges.length / 2);
  for (let row = 1; row < rowStarts.length - 1; row++) {
    let [above, below] = [rowStarts[row - 1], rowStarts[row]];
    while (above < rowStarts[row] && below < rowStarts[row + 1]) {
      if (edges[above] < edges[below + 1] && edges[below] < edges[above + 1]) patches.union(above / 2, below / 2);
      if (edges[above + 1] < edges[below + 1]) above += 2;
      else below += 2;
    }
  }
  return patches;
}

/**
 * For each upright edge, the next on its ring. Starts are walked up and ends down. On the line between two rows, the
 * edges of both pair off from left to right, and the outline runs from one of each pair to the other.
 */
function linkEdges({ edges, rowStarts }: Runs, patches: DisjointSets): Int32Array {
  const next = new Int32Array(edges.length);
  for (let line = 0; line < rowStarts.length; line++) {
    const [aboveEnd, belowEnd] = [rowStarts[line], rowStarts[line + 1] ?? edges.length];
    let [above, below] = [rowStarts[line - 1] ?? 0, aboveEnd];
    const take = (): number => {
      if (above === aboveEnd) return below++;
      if (below === belowEnd) return above++;
      if (edges[above] !== edges[below]) return edges[above] < edges[below] ? above++ : below++;
      // Where cells meet at a corner, the outline turns round them if they are of two patches and else round the
      // gaps. No ring then touches itself, which a GIS would call invalid.
      const isOnePatch = patches.find(above >> 1) === patches.find(below >> 1);
      return (above % 2 === 1) !== isOnePatch ? above++ : below++;
    };
    while (above < aboveEnd || below < belowEnd) {
      const [left, right] = [take(), take()];
      const leftArrives = left < aboveEnd === (left % 2 === 1);
      if (leftArrives) next[left] = right;
      else next[right] = left;
    }
  }
  return next;
}

/** Polygons in columns and rows, each an outer ring and then its holes. `onCorner` may throw to stop. */
export function outlineOf(runs: Runs, onCorner: () => void): Position[][][] {
  const { edges, rowStarts } = runs;
  const patches = findPatches(runs);
  const next = linkEdges(runs, patches);
  const rows = new Int32Array(edges.length);
  for (let row = 0; row < rowStarts.length - 1; row++) rows.fill(row, rowStarts[row], rowStarts[row + 1]);
  const polygons = new Map<number, Position[][]>();
  for (let first = 0; first < edges.length; first++) {
    if (next[first] < 0) continue;
    const ring: Position[] = [];
    const add = (x: number, y: number): void => {
      onCorner();
      ring.push([x, y]);
    };
    for (let edge = first; next[edge] >= 0; ) {
      const following = next[edge];
      const [from, to, y] = [edges[edge], edges[following], rows[edge] + (edge % 2)];
      if (from !== to || y % LONGEST_SIDE === 0) add(from, y);
      for (let x = from; x !== to; ) {
        x += Math.sign(to - from);
        if (x === to || x % LONGEST_SIDE === 0) add(x, y);
      }
      next[edge] = -1;
      edge = following;
    }
    // A patch's first edge in reading order is on its outer ring.
    const patch = patches.find(first >> 1);
    const rings = polygons.get(patch) ?? [];
    polygons.set(patch, rings);
    rings.push(ring);
  }
  return [...polygons.values()];
}
