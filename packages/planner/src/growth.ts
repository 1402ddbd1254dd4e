import { indexById, type PricedNetwork, type Scenario } from '@regraft/domain';

/** A link as it is placed: from the site that was reached before, to the one that it reaches. */
export interface Placed {
  link: number;
  near: number;
  /** -1 where both ends were reached before, as in a ring. */
  far: number;
}

/** Orders links so that each touches a site that is reached already, wherever the network allows it. */
export class Growth {
  private readonly reached: number[] = [];
  private readonly isReached: Uint8Array;

  /** It starts from the supplied sites and the root. */
  constructor(
    { sites, settings }: Scenario,
    private readonly network: PricedNetwork,
  ) {
    this.isReached = new Uint8Array(network.siteCount);
    for (const site of network.supplied ?? []) this.reach(site);
    const root = settings.root === undefined ? undefined : indexById(sites).get(settings.root);
    if (root !== undefined && !network.supplied) this.reach(root);
  }

  /**
   * Breadth first from all that is reached. A part that is left over starts at one of the `preferred` links, or at a
   * site that is not optional, or else at its first link.
   */
  grow(links: number[], preferred: number[] = []): Placed[] {
    const { from, to, siteCount, alone } = this.network;
    // End 2i is the start of `links[i]`. Each site's ends are a list, in the order of the links.
    const firstEnd = new Int32Array(siteCount).fill(-1);
    const nextEnd = new Int32Array(2 * links.length);
    for (let end = nextEnd.length - 1; end >= 0; end--) {
      const site = (end & 1 ? to : from)[links[end >> 1]];
      nextEnd[end] = firstEnd[site];
      firstEnd[site] = end;
    }
    const placed: Placed[] = [];
    const isPlaced = new Uint8Array(from.length);
    let visited = 0;
    const spread = (): void => {
      while (visited < this.reached.length) {
        const near = this.reached[visited++];
        for (let end = firstEnd[near]; end >= 0; end = nextEnd[end]) {
          const link = links[end >> 1];
          if (isPlaced[link]) continue;
          isPlaced[link] = 1;
          const other = from[link] + to[link] - near;
          placed.push({ link, near, far: this.reach(other) ? other : -1 });
        }
      }
    };
    spread();
    if (placed.length === links.length) return placed;
    const mustBeIn = alone
      ? [...alone.now.keys()].filter((site) => Number.isNaN(alone.now[site]) && firstEnd[site] >= 0)
      : [];
    for (const start of preferred
      .map((link) => from[link])
      .concat(
        mustBeIn,
        links.map((link) => from[link]),
      )) {
      this.reach(start);
      spread();
    }
    return placed;
  }

  /** False if it was reached before. */
  private reach(site: number): boolean {
    if (this.isReached[site]) return false;
    this.isReached[site] = 1;
    this.reached.push(site);
    return true;
  }
}
