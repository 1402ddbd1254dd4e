/** From sites and links to the solver's two Steiner trees, and back. */
import {
  type Amount,
  amountOfUnits,
  type CostBasis,
  heldSites,
  InputError,
  isPresent,
  type Joins,
  laterCosts,
  type PricedNetwork,
  priceNetwork,
  type Scenario,
  type Site,
  type Stage,
  type StandAlone,
  Status,
  suppliedSets,
} from '@regraft/domain';
import type { SteinerProblem } from '@regraft/solver';
import { reachable, type StagedProblem } from '@regraft/solver/staged';

type Members = Record<'first' | 'second', Uint8Array>;

/** Leaves the solver room to shift costs between the stages, and still add them exactly. */
const LARGEST_SUM = 2 ** 47;

/** The positions of the items in the order of their ids. */
function byId(items: readonly { id: string }[]): Int32Array {
  return Int32Array.from([...items.keys()].sort((a, b) => (items[a].id < items[b].id ? -1 : 1)));
}

export function withJoins(site: Site, joins: Joins): Site {
  if ((site.joins ?? 'now') === joins) return site;
  const { joins: _before, ...rest } = site;
  return joins === 'now' ? rest : { ...rest, joins };
}

/**
 * The choice that a scenario leaves open. Vertices and links are numbered in the order of their ids, so that neither
 * the answer nor its proof depends on the order of a file. After the sites come the root and the required links' ends.
 */
export class SiteProblem {
  /** The sites whose `joins` is to be chosen. */
  readonly free: number[];
  readonly held: Record<Stage, Uint8Array>;
  private readonly stages: Omit<StagedProblem, 'maxSwaps'>;
  private readonly network: PricedNetwork;
  private readonly vertexOf: Int32Array;
  private readonly links: Int32Array;
  private readonly required: Int32Array;
  /** How many of the network's units the solver counts as one. Above 1 for vast sums only, which are rounded down. */
  private readonly unit: number;

  /** `priced` is the scenario's network. */
  constructor(
    readonly scenario: Scenario,
    priced: PricedNetwork,
    readonly basis: CostBasis,
  ) {
    const { sites } = scenario;
    const costs = priced.alone;
    if (!costs) throw nothingOptional();
    const isFree = (site: number): boolean => !sites[site].pinned && !Number.isNaN(costs.now[site]);
    this.free = [...sites.keys()].filter(isFree);
    const opened = { ...scenario, sites: sites.map((site, i) => (isFree(i) ? withJoins(site, 'now') : site)) };
    const network = opened.sites.every((site, i) => site === sites[i]) ? priced : priceNetwork(opened);
    const alone = network.alone as StandAlone;
    this.network = network;
    this.held = { now: heldSites(opened, network, alone, 'now'), later: heldSites(opened, network, alone, 'later') };
    if (!this.held.later.includes(1)) throw nothingSupplied();

    this.vertexOf = new Int32Array(sites.length);
    byId(sites).forEach((site, vertex) => {
      this.vertexOf[site] = vertex;
    });
    this.links = byId(scenario.links);
    this.required = this.links.filter((link) =>
      [network.status.now[link], network.status.later[link]].includes(Status.required),
    );
    const { now, add, drop } = network.costs;
    const later = laterCosts(network, basis);
    let largest = 0;
    for (const column of [now, later, add, drop, alone.now, alone.later]) {
      for (const amount of column) largest = Math.max(largest, Math.abs(amount) || 0);
    }
    this.unit = Math.max(1, Math.ceil((largest * (this.links.length + sites.length)) / LARGEST_SUM));

    const second = this.stage('later', later, alone.later, network.status.later);
    // A site that cannot be fed later is not connected now either.
    const fedLater = reachable(second);
    const isLost = (site: number): boolean => !this.held.later[site] && !fedLater[this.vertexOf[site]];
    const statusNow = network.status.now.map((status, link) =>
      isLost(network.from[link]) || isLost(network.to[link]) ? Status.forbidden : status,
    );
    const first = this.stage('now', now, alone.now, statusNow);
    const nested = new Uint8Array(first.prizes.length);
    for (const site of this.free) nested[this.vertexOf[site]] = 1 - this.held.later[site];
    this.stages = { first, second, add: this.perLink(add), drop: this.perLink(drop), nested };
  }

  within(maxSwaps: number): StagedProblem {
    return { ...this.stages, maxSwaps };
  }

  /** With these free sites joining so, or as soon after as the links allow. Held sites stay as they are. */
  deciding(maxSwaps: number, sites: number[], joins: Joins): StagedProblem {
    const decide = (name: Stage, stage: SteinerProblem): SteinerProblem => {
      const { graph, costs, prizes } = stage;
      const decided = new Uint8Array(prizes.length);
      for (const site of sites) decided[this.vertexOf[site]] = 1 - this.held[name][site];
      if (isPresent({ id: '', joins }, name)) {
        const fed = reachable(stage);
        return { ...stage, prizes: prizes.map((prize, vertex) => (decided[vertex] && fed[vertex] ? Infinity : prize)) };
      }
      const isCut = (link: number): boolean => decided[graph.from[link]] + decided[graph.to[link]] > 0;
      return { ...stage, costs: costs.map((cost, link) => (isCut(link) ? Infinity : cost)) };
    };
    const { first, second } = this.stages;
    return { ...this.within(maxSwaps), first: decide('now', first), second: decide('later', second) };
  }

  /** Whether the links could feed a site in this stage. */
  canFeed(site: number, stage: Stage): boolean {
    const tree = reachable(stage === 'now' ? this.stages.first : this.stages.second);
    return this.held[stage][site] === 1 || tree[this.vertexOf[site]] === 1;
  }

  /** The vertices that are in each stage if the free sites join as `sites` say. */
  membersOf(sites: readonly Site[]): Members {
    const inStage = (stage: Stage): Uint8Array => {
      const members = new Uint8Array(this.stages.nested.length).fill(1);
      for (const site of this.free) {
        const isIn = this.held[stage][site] || isPresent(sites[site], stage);
        members[this.vertexOf[site]] = isIn ? 1 : 0;
      }
      return members;
    };
    return { first: inStage('now'), second: inStage('later') };
  }

  /** The scenario's sites, with the free ones joining as the two trees have them. */
  sitesOf({ first, second }: Members): Site[] {
    const sites = this.scenario.sites.slice();
    for (const site of this.free) {
      const vertex = this.vertexOf[site];
      const later = this.held.later[site] || second[vertex] ? 'later' : 'never';
      sites[site] = withJoins(sites[site], this.held.now[site] || first[vertex] ? 'now' : later);
    }
    return sites;
  }

  /** Whether all that must be connected still is, as far as the links allow. */
  keepsTogether(sites: readonly Site[]): boolean {
    const members = this.membersOf(sites);
    return (['first', 'second'] as const).every((name) => {
      const fed = reachable(this.stages[name], members[name]);
      return this.stages[name].prizes.every((prize, vertex) => prize < Infinity || fed[vertex]);
    });
  }

  amountOf(total: number): Amount {
    return amountOfUnits(this.network, BigInt(total) * BigInt(this.unit));
  }

  private perLink(costs: Float64Array): Float64Array {
    return Float64Array.from(this.links, (link) => Math.floor(costs[link] / this.unit));
  }

  /**
   * As in `stageGraph`, links that are there anyway merge their ends, and a required one hangs on a vertex of its own.
   * Each part that holds a held site is tied to the root there, at its supply if it has one.
   */
  private stage(stage: Stage, linkCosts: Float64Array, aloneCosts: Float64Array, status: Uint8Array): SteinerProblem {
    const { network, vertexOf, links, required } = this;
    const { siteCount: root, from, to } = network;
    const held = this.held[stage];
    const merged = suppliedSets(network);
    const parts = suppliedSets(network);
    status.forEach((value, link) => {
      if (value !== Status.forbidden) parts.union(from[link], to[link]);
      if (value === Status.required || value === Status.existing) merged.union(from[link], to[link]);
    });
    const inOrder = new Int32Array(root);
    for (let site = 0; site < root; site++) inOrder[vertexOf[site]] = site;
    const vertexOfSet = new Int32Array(root).fill(-1);
    const isTied = new Uint8Array(root);
    const prizes = new Float64Array(root + 1 + required.length);
    for (const site of [...(network.supplied ?? []), ...inOrder.filter((site) => held[site])]) {
      const [set, part] = [merged.find(site), parts.find(site)];
      if (vertexOfSet[set] >= 0) continue;
      vertexOfSet[set] = isTied[part] ? vertexOf[site] : root;
      if (isTied[part]) prizes[vertexOf[site]] = Infinity;
      isTied[part] = 1;
    }
    for (let site = 0; site < root; site++) {
      if (vertexOfSet[merged.find(site)] >= 0) continue;
      vertexOfSet[site] = vertexOf[site];
      prizes[vertexOf[site]] = Math.floor(aloneCosts[site] / this.unit) || 0;
    }

    const ownVertex = new Map(Array.from(required, (link, place) => [link, root + 1 + place]));
    const farEnd = (link: number): number => {
      if (status[link] !== Status.required) return vertexOfSet[merged.find(to[link])];
      const vertex = ownVertex.get(link) as number;
      prizes[vertex] = Infinity;
      return vertex;
    };
    const graph = {
      vertexCount: prizes.length,
      from: links.map((link) => vertexOfSet[merged.find(from[link])]),
      to: links.map(farEnd),
    };
    const isClosed = (link: number): boolean => status[link] === Status.forbidden || status[link] === Status.existing;
    const costs = this.perLink(linkCosts).map((cost, place) => (isClosed(links[place]) ? Infinity : cost));
    return { graph, root, costs, prizes };
  }
}

function nothingOptional(): InputError {
  return new InputError({
    code: 'nothing-optional',
    message: 'No site may be left out, so there is nothing to choose.',
    fix: 'Say what standing alone costs: per unit of demand and year (--demand, --alone), or site by site in alone_now and alone_later.',
  });
}

function nothingSupplied(): InputError {
  return new InputError({
    code: 'nothing-supplied',
    message: 'No site is supplied and none must be connected, so the network has nowhere to start.',
    fix: 'Mark the substations, plants or points of presence as supplied, or read them as an existing grid (--grid FILE).',
  });
}
