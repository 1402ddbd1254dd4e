import type { Position } from '@regraft/domain';
import type { Findings } from '../findings.ts';
import { fileLabel } from '../layer.ts';
import { gapMetres } from '../network/point-grid.ts';
import type { Table } from '../table/table.ts';
import { positionsOf } from '../values/shapes.ts';

const FAR_METRES = 500_000;

function somePosition({ shapes }: Table): Position | undefined {
  const shape = shapes.find(Boolean);
  return shape && positionsOf(shape)[0];
}

/** Within 90 degrees of Greenwich, swapped axes show only beside another file: far from it, but near once swapped. */
export function warnOfSwappedTables(tables: Table[], findings: Findings): void {
  const placed = tables.flatMap((table) => {
    const position = somePosition(table);
    return position ? [{ layer: table.plan.layer, position }] : [];
  });
  // The axes of a GIS layer are seldom the wrong ones.
  const reference = placed.find(({ layer }) => layer.family) ?? placed[0];
  for (const { layer, position } of placed) {
    const gap = gapMetres(position, reference.position, 'geographic');
    const swappedGap = gapMetres([position[1], position[0]], reference.position, 'geographic');
    if (gap < FAR_METRES || swappedGap > Math.min(gap / 5, FAR_METRES)) continue;
    const message = `It lies far from ${fileLabel(reference.layer)}, but would lie near it with longitude and latitude swapped. Check the axes of both.`;
    findings.warn('swapped-axes', fileLabel(layer), message);
  }
}
