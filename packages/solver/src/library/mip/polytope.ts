import { greatestCommonDivisor, sumOf } from '../amounts.ts';
import { Capacities } from '../polymatroids/capacities.ts';
import { elementsOf, RankTable } from '../polymatroids/rank-table.ts';
import type { Structure } from '../structure.ts';
import { type Cut, heldBy, LEAST_VIOLATION, matroidCuts } from './matroid-cuts.ts';

/** The bases of one structure as linear constraints: some stated at once, the rest when a point breaks them. */
export class BasePolytope {
  /** The most that each element can hold. */
  readonly limits: readonly number[];
  readonly stated: Cut[];
  private readonly structure: Structure;

  constructor(structure: Structure) {
    const { polymatroid, costs } = structure;
    const elements = [...costs.keys()];
    const rank = sumOf(polymatroid.minimumBase(costs).amounts);
    this.structure = structure;
    this.stated = [{ elements, least: rank, most: rank }];
    if (polymatroid instanceof Capacities) {
      const { limits, tree } = polymatroid;
      const empty = new Float64Array(tree.nodeCount);
      this.limits = limits.map((limit, element) => Math.min(limit, tree.roomFor(element, empty)));
      for (const group of tree.groups) {
        if (group.capacity < rank) this.stated.push({ elements: group.elements, least: 0, most: group.capacity });
      }
    } else {
      this.limits = elements.map((element) => (polymatroid instanceof RankTable ? polymatroid.ranks[1 << element] : 1));
    }
  }

  /** A number that divides every rank. */
  grain(): number {
    const { polymatroid } = this.structure;
    if (polymatroid instanceof RankTable) return greatestCommonDivisor(polymatroid.ranks);
    return greatestCommonDivisor([...this.limits, ...this.stated.map(({ most }) => most)]);
  }

  cutsFor(point: Float64Array): Cut[] {
    const { polymatroid, matroid } = this.structure;
    if (polymatroid instanceof RankTable) return tableCuts(polymatroid, point);
    return matroid && !(polymatroid instanceof Capacities) ? matroidCuts(matroid, point) : [];
  }

  isBase(point: Float64Array): boolean {
    const holds = ({ elements, least, most }: Cut): boolean => {
      const held = heldBy(elements, point);
      return least <= held && held <= most;
    };
    const fits = point.every(
      (amount, element) => Number.isInteger(amount) && amount >= 0 && amount <= this.limits[element],
    );
    return fits && this.stated.every(holds) && this.cutsFor(point).length === 0;
  }
}

function tableCuts(table: RankTable, point: Float64Array): Cut[] {
  const slack = table.slackOf(point);
  const worst = slack.reduce((least, value, subset) => (value < slack[least] ? subset : least), 0);
  return slack[worst] < -LEAST_VIOLATION ? [{ elements: elementsOf(worst), least: 0, most: table.ranks[worst] }] : [];
}
