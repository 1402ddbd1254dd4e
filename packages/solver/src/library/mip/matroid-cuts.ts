import { DualMatroid } from '../../dual.ts';
import type { Matroid } from '../../matroid.ts';
import { ascendingOrder } from '../../sort.ts';
import type { Group } from '../group-tree.ts';

/** A point breaks a constraint only if it is out by more than this. A whole point is out by 1 or not at all. */
export const LEAST_VIOLATION = 1e-3;
const PRECISION = 1e6;

/** Every base holds from `least` to `most` of these elements together. */
export interface Cut {
  readonly elements: readonly number[];
  readonly least: number;
  readonly most: number;
}

export function heldBy(elements: readonly number[], point: Float64Array): number {
  return elements.reduce((sum, element) => sum + point[element], 0);
}

/** Rank constraints that the point breaks. It may miss some of a fractional point, but finds one if a whole point is no basis. */
export function matroidCuts(matroid: Matroid, point: Float64Array): Cut[] {
  const tooMuch = overfullFlats(matroid, point);
  const tooLittle = overfullFlats(
    new DualMatroid(matroid),
    point.map((amount) => 1 - amount),
  );
  return [
    ...tooMuch.map(({ elements, capacity }) => ({ elements, least: 0, most: capacity })),
    ...tooLittle.map(({ elements, capacity }) => ({
      elements,
      least: elements.length - capacity,
      most: elements.length,
    })),
  ];
}

/**
 * Takes the basis that holds most of the point, and joins its members along the circuits of the other elements, fullest
 * first. The span of each part so formed has the part's size as its rank, and is a likely place for too much.
 */
function overfullFlats(matroid: Matroid, point: Float64Array): Group[] {
  const weights = point.map((amount) => Math.round(PRECISION * (1 - amount)));
  const basis = matroid.minimumBasis(weights);
  const out = new Int32Array(matroid.size);
  const outsiders = [...ascendingOrder(weights)].filter((element) => !basis.members[element]);
  const circuits = outsiders.map((element) => out.slice(0, basis.circuit(element, out)));
  const partOf = Int32Array.from(point.keys());
  const members = [...partOf].filter((element) => basis.members[element]);
  const flats: Group[] = [];
  const tested = new Set<number>();
  for (const [index, circuit] of circuits.entries()) {
    if (weights[outsiders[index]] >= PRECISION) break;
    const parts = new Set(circuit.map((member) => partOf[member]));
    const part = partOf[circuit[0]];
    if (parts.size <= 1 && tested.has(part)) continue;
    tested.add(part);
    const inside = members.filter((member) => parts.has(partOf[member]));
    for (const member of inside) partOf[member] = part;
    const spanned = outsiders.filter((_, other) => circuits[other].every((member) => partOf[member] === part));
    const elements = [...inside, ...spanned];
    if (heldBy(elements, point) > inside.length + LEAST_VIOLATION) flats.push({ elements, capacity: inside.length });
  }
  return flats;
}
