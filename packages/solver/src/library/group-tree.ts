import { InvalidProblemError } from '../errors.ts';

/** A set of elements that may hold `capacity` in all. */
export interface Group {
  readonly elements: readonly number[];
  readonly capacity: number;
}

export const ROOT = 0;
export const NO_NODE = -1;

/** Nested or disjoint groups as a tree. The root holds everything and has no bound; parents come before children. */
export class GroupTree {
  readonly groups: readonly Group[];
  readonly capacity: number[] = [Number.POSITIVE_INFINITY];
  readonly parent: number[] = [NO_NODE];
  readonly children: number[][] = [[]];
  /** The smallest node around each element. */
  readonly owner: Int32Array;
  /** The elements that each node owns. */
  readonly owned: number[][];

  /** `name` is what an error calls the list of groups. */
  constructor(size: number, groups: readonly Group[], name = 'groups') {
    this.groups = groups;
    this.owner = new Int32Array(size);
    const largestFirst = [...groups.keys()]
      .filter((index) => groups[index].elements.length > 0)
      .sort((a, b) => groups[b].elements.length - groups[a].elements.length);
    for (const index of largestFirst) {
      const crossed = this.crossedNode(groups[index]);
      if (crossed !== NO_NODE) throw crossingError(name, groups, index, largestFirst[crossed - 1]);
      this.add(groups[index]);
    }
    this.owned = this.parent.map(() => []);
    for (const [element, node] of this.owner.entries()) this.owned[node].push(element);
  }

  get nodeCount(): number {
    return this.parent.length;
  }

  /** How much more the element can take before a group around it is full. */
  roomFor(element: number, load: Float64Array): number {
    let room = Number.POSITIVE_INFINITY;
    for (let node = this.owner[element]; node !== ROOT; node = this.parent[node]) {
      room = Math.min(room, this.capacity[node] - load[node]);
    }
    return room;
  }

  addLoad(element: number, amount: number, load: Float64Array): void {
    for (let node = this.owner[element]; node !== NO_NODE; node = this.parent[node]) load[node] += amount;
  }

  private crossedNode({ elements }: Group): number {
    const first = this.owner[elements[0]];
    const stray = elements.find((element) => this.owner[element] !== first);
    return stray === undefined ? NO_NODE : Math.max(first, this.owner[stray]);
  }

  private add({ elements, capacity }: Group): void {
    const node = this.nodeCount;
    const parent = this.owner[elements[0]];
    this.parent.push(parent);
    this.capacity.push(capacity);
    this.children.push([]);
    this.children[parent].push(node);
    for (const element of elements) this.owner[element] = node;
  }
}

function crossingError(name: string, groups: readonly Group[], one: number, other: number): InvalidProblemError {
  const inOther = new Set(groups[other].elements);
  const shared = groups[one].elements.find((element) => inOther.has(element));
  return new InvalidProblemError(
    `${name}[${Math.min(one, other)}] and ${name}[${Math.max(one, other)}] share element ${shared}, but neither ` +
      'contains the other. Make the groups nested or disjoint.',
  );
}
