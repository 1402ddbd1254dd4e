import { InvalidProblemError, NotABasisError } from '../errors.ts';
import type { Basis, Graph, Matroid } from '../matroid.ts';
import { ForestBasis } from './basis.ts';
import { lightestForest } from './kruskal.ts';
import { Partition } from './partition.ts';

/** The matroid whose elements are a graph's links, and whose bases are its spanning forests. */
export class GraphicMatroid implements Matroid {
  readonly graph: Graph;
  readonly size: number;

  constructor(graph: Graph) {
    checkGraph(graph);
    this.graph = graph;
    this.size = graph.from.length;
  }

  minimumBasis(weights: Float64Array): Basis {
    return new ForestBasis(this.graph, lightestForest(this.graph, weights));
  }

  basisOf(members: Uint8Array): Basis {
    const { vertexCount, from, to } = this.graph;
    if (members.length !== this.size) {
      throw new NotABasisError(`There are ${members.length} membership flags for ${this.size} links.`);
    }
    const parts = new Partition(vertexCount);
    for (let link = 0; link < this.size; link++) {
      if (members[link] && !parts.join(from[link], to[link])) throw new NotABasisError(`Link ${link} closes a cycle.`);
    }
    for (let link = 0; link < this.size; link++) {
      if (!members[link] && parts.join(from[link], to[link])) {
        throw new NotABasisError(`The members do not connect the ends of link ${link}.`);
      }
    }
    return new ForestBasis(this.graph, members.slice());
  }
}

function checkGraph({ vertexCount, from, to }: Graph): void {
  if (!Number.isInteger(vertexCount) || vertexCount < 0) {
    throw new InvalidProblemError(`A graph cannot have ${vertexCount} vertices. Give a whole number, 0 or more.`);
  }
  if (from.length !== to.length) {
    throw new InvalidProblemError(`The graph has ${from.length} "from" ends and ${to.length} "to" ends.`);
  }
  for (let link = 0; link < from.length; link++) {
    if (from[link] >= 0 && from[link] < vertexCount && to[link] >= 0 && to[link] < vertexCount) continue;
    throw new InvalidProblemError(
      `Link ${link} joins ${from[link]} and ${to[link]}, but the vertices are numbered 0 to ${vertexCount - 1}.`,
    );
  }
}
