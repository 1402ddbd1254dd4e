/**
 * The trees that decide where routes meet. Joining sites by their shortest routes alone would pay twice for every
 * stretch that two of them share; a Steiner tree pays once, and its forks are the junctions.
 */
import {
  CostModel,
  DisjointSets,
  indexById,
  isJunction,
  JOINS,
  type Joins,
  type Link,
  linkPath,
  type Scenario,
  standAloneCosts,
} from '@regraft/domain';
import { solveSteiner } from '@regraft/solver';
import { type Ground, weigh } from './ground.ts';
import type { WayGraph } from './way-graph.ts';

/** When a site joins, or an edge is first needed: a position in `JOINS`, or `UNUSED`. */
export const [NOW, LATER, NEVER, UNUSED] = [0, 1, 2, 3];

/** Costs are scaled so that all of them add up to this, well within the solver's range. */
const UNITS = 2 ** 48;
const STEPS = { least: 10_000_000, perEdge: 300, most: 300_000_000 };

/** A link that routing keeps, as an edge between two sites. */
export interface KeptEdge {
  link: Link;
  from: number;
  to: number;
  cost: number;
}

/** When each site joins, and when each edge is first needed for that. */
export interface Growth {
  stageOf: Uint8Array;
  needed: Uint8Array;
}

const isFixed = ({ existing, now, later }: Link): boolean =>
  existing === true || now === 'required' || later === 'required';

export class Trees {
  readonly kept: KeptEdge[];
  /** Per edge of the graph, for a link that is built now and kept. */
  readonly weights: Float64Array;

  constructor(
    private readonly scenario: Scenario,
    private readonly graph: WayGraph,
    ground: Ground,
  ) {
    const index = indexById(scenario.sites);
    const model = new CostModel(scenario);
    this.weights = Float64Array.from(graph.costs, (costs) => weigh(costs, ground.kept));
    this.kept = scenario.links.flatMap((link): KeptEdge[] => {
      const path = linkPath(scenario, link);
      if (link.later === 'forbidden' || (!link.existing && path && ground.blocked.enteredBy(path))) return [];
      const { now, low, high } = model.costsOf(link, path);
      const cost = weigh({ now: now.value, low: low.value, high: high.value, add: 0, drop: 0 }, ground.kept);
      const [from = 0, to = 0] = [index.get(link.from), index.get(link.to)];
      return [{ link, from, to, cost: isFixed(link) ? 0 : Math.max(cost, 0) }];
    });
  }

  /** Each site's `joins` in the best plan without swaps. Nothing if no site is optional, or all are and none is supplied. */
  chooseSites(onProgress: (fraction: number) => void): Joins[] | undefined {
    const { sites } = this.scenario;
    const alone = standAloneCosts(this.scenario);
    if (!alone) return undefined;
    const held = new Set(this.kept.filter(({ link }) => isFixed(link)).flatMap(({ from, to }) => [from, to]));
    const isFree = (site: number): boolean => !Number.isNaN(alone.now[site]) && !sites[site].pinned && !held.has(site);
    const isOut = (site: number): boolean => !isFree(site) && sites[site].joins === 'never';
    const prizes = sites.map((_, site) =>
      isFree(site) ? Math.max(alone.now[site] + alone.later[site], 0) : isOut(site) ? 0 : Number.POSITIVE_INFINITY,
    );
    const hasChoice = sites.some((site, i) => isFree(i) && !isJunction(site));
    if (!hasChoice || !prizes.includes(Number.POSITIVE_INFINITY)) return undefined;
    const usable = this.kept.filter(({ link, from, to }) => link.now !== 'forbidden' && !isOut(from) && !isOut(to));
    const { vertices } = this.solve(this.weights, usable, prizes, onProgress);
    return sites.map(({ joins = 'now' }, site) => (isFree(site) ? (vertices[site] ? 'now' : 'never') : joins));
  }

  /**
   * When each edge is first needed: by a tree of the sites that join now, by its growth to those that join later, or by
   * its growth to the rest, which may yet be chosen. A site that is `UNUSED` is not sought.
   */
  grow(stageOf: Uint8Array, onProgress: (fraction: number) => void): Growth {
    const needed = new Uint8Array(this.weights.length).fill(UNUSED);
    const stages = [...JOINS.keys()].filter((stage) => stageOf.includes(stage));
    for (const [turn, stage] of stages.entries()) {
      const usable = this.kept.filter(
        ({ link, from, to }) =>
          Math.max(stageOf[from], stageOf[to]) <= stage && (stage > NOW || link.now !== 'forbidden'),
      );
      const { links } = this.solve(
        this.weights.map((weight, edge) => (needed[edge] === UNUSED ? weight : -1)),
        usable,
        Array.from(stageOf, (joins) => (joins <= stage ? Number.POSITIVE_INFINITY : 0)),
        (done) => onProgress((turn + done) / stages.length),
      );
      for (let edge = 0; edge < needed.length; edge++) if (links[edge]) needed[edge] = Math.min(needed[edge], stage);
    }
    return { stageOf, needed };
  }

  /** A weight below 0 marks an edge that is paid for already. Any other costs at least a unit, so none is taken idly. */
  private solve(
    weights: Float64Array,
    kept: KeptEdge[],
    sitePrizes: number[],
    onProgress: (fraction: number) => void,
  ): { vertices: Uint8Array; links: Uint8Array } {
    const { incidence, positions } = this.graph;
    const root = positions.length;
    const from = [...Array.from(incidence.from), ...kept.map((edge) => edge.from)];
    const to = [...Array.from(incidence.to), ...kept.map((edge) => edge.to)];
    const amounts = [...weights, ...kept.map(({ cost }) => cost || -1)];
    const joined = new DisjointSets(root + 1);
    for (let edge = 0; edge < from.length; edge++) joined.union(from[edge], to[edge]);
    // The root feeds the supplied sites, and one site of each part that holds none.
    const musts = [...sitePrizes.keys()].filter((site) => sitePrizes[site] === Number.POSITIVE_INFINITY);
    const supplied = musts.filter((site) => this.scenario.sites[site].supplied);
    for (const site of supplied) joined.union(root, site);
    for (const site of [...supplied, ...musts.filter((other) => joined.union(root, other))]) {
      from.push(root);
      to.push(site);
      amounts.push(-1);
    }

    const sum = amounts.reduce((total, amount) => total + Math.max(amount, 0), 0) || 1;
    const scale = UNITS / sitePrizes.reduce((total, prize) => total + (Number.isFinite(prize) ? prize : 0), sum);
    const prizes = new Float64Array(root + 1);
    prizes.set(sitePrizes.map((prize) => Math.round(prize * scale)));
    const steps = Math.min(STEPS.least + STEPS.perEdge * from.length, STEPS.most);
    return solveSteiner(
      {
        graph: { vertexCount: root + 1, from: Int32Array.from(from), to: Int32Array.from(to) },
        root,
        costs: Float64Array.from(amounts, (amount) => (amount < 0 ? 0 : Math.max(1, Math.round(amount * scale)))),
        prizes,
      },
      {
        steps,
        onSteps: (taken) => {
          onProgress(Math.min(taken / steps, 1));
          return false;
        },
      },
    );
  }
}
