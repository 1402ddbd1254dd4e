import type { Certificate } from '../../certificate/certificate.ts';
import type { Matroid } from '../../matroid.ts';
import type { Group } from '../group-tree.ts';
import type { IndependenceTest } from '../matroids/oracle.ts';
import type { RankFunction } from '../polymatroids/rank-table.ts';

type Elements = readonly number[];

/** A matroid on the elements 0, 1, 2 and so on. */
export type MatroidSpec =
  /** Element i joins the two vertices `edges[i]`, named by numbers or text. The bases are the spanning forests. */
  | { type: 'graphic'; edges: readonly (readonly (number | string)[])[] }
  /** Any `rank` elements. */
  | { type: 'uniform'; rank: number }
  /** Up to `capacities[i]` elements from `blocks[i]`. Each element is in one block. */
  | { type: 'partition'; blocks: readonly Elements[]; capacities: readonly number[] }
  /** Up to its capacity from each of some nested or disjoint groups. */
  | { type: 'laminar'; groups: readonly Group[] }
  /** Elements that can each stand for a different one of the `sets` that hold them. */
  | { type: 'transversal'; sets: readonly Elements[] }
  /** Element i is the vector `columns[i]`, modulo `prime`. */
  | { type: 'linear'; prime: number; columns: readonly (readonly number[])[] }
  | { type: 'oracle'; isIndependent: IndependenceTest }
  /** Your own implementation of circuits, cocircuits and exchanges. */
  | { type: 'custom'; matroid: Matroid }
  | { type: 'dual'; of: MatroidSpec }
  /** The independent sets with at most `rank` elements. */
  | { type: 'truncation'; of: MatroidSpec; rank: number }
  /** The lists use the numbers of `of`. The elements that remain keep their order and are numbered from 0. */
  | { type: 'minor'; of: MatroidSpec; contract?: Elements; delete?: Elements }
  /** Each part numbers its own elements from 0. In the sum they follow those of the part before. */
  | { type: 'directSum'; parts: readonly (MatroidSpec & { size: number })[] };

/** An integer polymatroid: its bases give each element an amount. */
export type PolymatroidSpec =
  | { type: 'capacities'; limits: readonly number[]; groups?: readonly Group[] }
  /** For up to 20 elements. It must be 0 for no elements, never fall as elements are added, and be submodular. */
  | { type: 'rankFunction'; rank: RankFunction };

/** One cost per element, or per unit of it. Decimals are exact. */
export type Costed<Spec> = Spec & { costs: readonly number[] | Float64Array };

/** The `name` heads the structure's column in the command's table. */
export type StructureSpec = Costed<MatroidSpec | PolymatroidSpec> & { name?: string };

/** What each distance |X△Y| costs. `null`, `Infinity` and the end of the list rule a distance out. */
export type DistancePenalty = readonly (number | null)[] | ((distance: number) => number | null);

/** The overlap is Σ min over the bases of each element's amount: for matroids, the number of common elements. */
export type OverlapSpec =
  | { atLeast: number }
  | { atMost: number }
  | { exactly: number }
  /** For two structures: ‖x − y‖₁, which for matroids is |X△Y|. */
  | { maxDistance: number }
  /** For two matroids. */
  | { penalty: DistancePenalty };

/** Two or more structures with costs, and a bound on their overlap. */
export interface Instance {
  overlap: OverlapSpec;
  structures: readonly StructureSpec[];
}

/** The ways to solve an instance. */
export type Method = 'primal-dual' | 'reduction' | 'matching' | 'flow' | 'mip';

/** The method and the limits of `solveInstance`. */
export interface InstanceOptions {
  /** By default the fastest that applies. */
  method?: Method;
  /** Seconds after which an NP-hard case stops with what it has. The other cases always finish. */
  timeLimit?: number;
}

export interface Total {
  /** The nearest double. */
  total: number;
  /** Every digit, as decimal text. */
  exactTotal: string;
}

export interface Selection extends Total {
  /** For each structure, the amount of each element: 0 or 1 in a matroid. */
  bases: number[][];
  overlap: number;
}

interface Answered {
  /** `greedy` if the cheapest bases met the constraint as they were. */
  method: Method | 'greedy';
  warnings: string[];
}

/** The cheapest bases that meet the bound on their overlap. */
export interface OptimalAnswer extends Answered, Selection {
  status: 'optimal';
  /** The part of the total that is penalty. */
  penalty?: number;
  /** From the primal-dual method on two matroids. Its prices count the smallest decimal place of the costs. */
  certificate?: Certificate;
}

/** No bases meet the bound on their overlap. */
export interface InfeasibleAnswer extends Answered {
  status: 'infeasible';
  /** The least and the greatest feasible overlap, each where the method finds it. */
  feasible: { least?: number; most?: number };
  reason: string;
}

/** Not proven. The selection is the best found, and is absent if none was. */
export interface LimitAnswer extends Answered, Partial<Selection> {
  status: 'limit';
  /** No solution costs less. */
  bound: number;
  exactBound: string;
}

/** What `solveInstance` finds; its `status` tells which kind. */
export type InstanceAnswer = OptimalAnswer | InfeasibleAnswer | LimitAnswer;
