import { PIECE_STRIDE, type Visible } from '../geometry/visible.ts';
import type { LinkPaint, Pen } from '../paint.ts';
import { packColour, type Raster } from './raster.ts';

/** A raster, and how many of its pixels make one CSS pixel. */
export interface Surface {
  raster: Raster;
  ratio: number;
}

/** The stroke and the period of each pattern, in widths of the line. Round ends add a width to each stroke. */
export const DASHES = { dashed: { stroke: 1.6, period: 3.8 }, dotted: { stroke: 0, period: 1.55 } };

/** With sites closer than this, in pixels, faint links would only blur the others. */
const FAINT_SPACING = 4;
/** Faint links get as much length as would cover the screen this many times; more is a smear, and slow. */
const FAINT_COVER = 1;

/** A link that is neither longer nor wider than this, in device pixels, is drawn as one pixel. */
const SPECK = 1.7;

/** How much thinner than their pens links are drawn, by how closely and how many sites are on show. */
export function thinning({ spacing, sites }: Visible): number {
  return Math.max(0.36, Math.min(1, (spacing / 32) ** 0.55), Math.min(0.6, 30 / Math.sqrt(sites.count)));
}

/** Returns true if faint links were left out. */
export function drawLinks(surface: Surface, visible: Visible, { pens, penOf }: LinkPaint): boolean {
  const rowsOf = groupRows(visible.pieces, penOf, pens.length);
  const hasBold = pens.some(
    (pen, place) => !pen.faint && pen.dash === undefined && rowsOf[place].length > visible.sites.count / 4,
  );
  let leftOut = false;
  pens.forEach((pen, place) => {
    if (pen.width === 0) return;
    let rows = rowsOf[place];
    if (pen.faint) {
      const { width, height } = surface.raster;
      const isBlur = hasBold && visible.spacing < FAINT_SPACING;
      rows = isBlur
        ? rows.subarray(0, 0)
        : shortest(visible, rows, (FAINT_COVER * width * height) / surface.ratio ** 2);
      leftOut ||= rows.length < rowsOf[place].length;
    }
    drawPieces(surface, visible, rows, { ...pen, width: pen.width * thinning(visible) });
  });
  return leftOut;
}

/** The rows of the visible pieces or sites, for each of the looks that their owners have. */
export function groupRows(
  { count, owners }: Visible['sites'],
  lookOf: ArrayLike<number>,
  lookCount: number,
): Int32Array[] {
  const counts = new Int32Array(lookCount);
  for (let row = 0; row < count; row++) counts[lookOf[owners[row]]]++;
  const groups = Array.from(counts, (size) => new Int32Array(size));
  counts.fill(0);
  for (let row = 0; row < count; row++) {
    const look = lookOf[owners[row]];
    groups[look][counts[look]++] = row;
  }
  return groups;
}

/** The shortest pieces, up to a total length. */
function shortest({ pieces: { values } }: Visible, rows: Int32Array, total: number): Int32Array {
  const lengthOf = (row: number): number => {
    const at = PIECE_STRIDE * row;
    return Math.max(Math.abs(values[at + 2] - values[at]), Math.abs(values[at + 3] - values[at + 1])) | 0;
  };
  const sumByLength = new Float64Array(4096);
  for (let i = 0; i < rows.length; i++) {
    const length = lengthOf(rows[i]);
    sumByLength[Math.min(length, sumByLength.length - 1)] += length;
  }
  let left = total;
  const limit = sumByLength.findIndex((sum) => {
    left -= sum;
    return left < 0;
  });
  return limit < 0 ? rows : rows.filter((row) => lengthOf(row) <= limit);
}

export function drawPieces({ raster, ratio }: Surface, { pieces }: Visible, rows: Int32Array, pen: Pen): void {
  const { values } = pieces;
  const colour = packColour(pen.colour);
  const width = Math.max(0.7, pen.width * ratio);
  const unit = Math.max(width, 1.6 * ratio);
  const period = pen.dash ? DASHES[pen.dash].period * unit : 0;
  const halfStroke = pen.dash ? (DASHES[pen.dash].stroke * unit) / 2 : 0;
  for (let i = 0; i < rows.length; i++) {
    const at = PIECE_STRIDE * rows[i];
    const x = values[at] * ratio;
    const y = values[at + 1] * ratio;
    const dx = values[at + 2] * ratio - x;
    const dy = values[at + 3] * ratio - y;
    const isSpeck = width < SPECK && Math.abs(dx) < SPECK && Math.abs(dy) < SPECK && values[at + 4] <= 0;
    if (isSpeck) {
      raster.dot(x + dx / 2, y + dy / 2, colour);
      continue;
    }
    if (period === 0) {
      raster.line(x, y, x + dx, y + dy, width, colour);
      continue;
    }
    const length = Math.sqrt(dx * dx + dy * dy) || 1;
    const along = values[at + 4] * ratio;
    const first = Math.ceil((along - halfStroke) / period) * period - along;
    for (let middle = first; middle - halfStroke <= length; middle += period) {
      const start = Math.max(0, middle - halfStroke) / length;
      const end = Math.min(length, middle + halfStroke) / length;
      raster.line(x + start * dx, y + start * dy, x + end * dx, y + end * dy, width, colour);
    }
  }
}
