import type { Graph, Matroid } from '../matroid.ts';

/** The members of a basis of least weight. For a graph the checker finds it alone; any other matroid is asked. */
export function leastBasis(matroid: Matroid, weights: Float64Array): Uint8Array {
  return matroid.graph ? leastForest(matroid.graph, weights) : matroid.minimumBasis(weights).members;
}

/** Borůvka's method: every part takes its lightest link, the first among equals, until no link joins two parts. */
function leastForest({ vertexCount, from, to }: Graph, weights: Float64Array): Uint8Array {
  const members = new Uint8Array(from.length);
  const leader = new Int32Array(vertexCount).map((_, vertex) => vertex);
  const lightest = new Int32Array(vertexCount);
  const lightestWeight = new Float64Array(vertexCount);
  const open = new Int32Array(from.length).map((_, link) => link);
  const find = (start: number): number => {
    let vertex = start;
    while (leader[vertex] !== vertex) {
      leader[vertex] = leader[leader[vertex]];
      vertex = leader[vertex];
    }
    return vertex;
  };
  const offer = (part: number, link: number): void => {
    if (weights[link] >= lightestWeight[part]) return;
    lightestWeight[part] = weights[link];
    lightest[part] = link;
  };
  for (let openCount = open.length; openCount > 0; ) {
    lightestWeight.fill(Number.POSITIVE_INFINITY);
    let kept = 0;
    for (let i = 0; i < openCount; i++) {
      const link = open[i];
      const a = find(from[link]);
      const b = find(to[link]);
      if (a === b) continue;
      open[kept++] = link;
      offer(a, link);
      offer(b, link);
    }
    openCount = kept;
    for (let part = 0; part < vertexCount; part++) {
      if (lightestWeight[part] === Number.POSITIVE_INFINITY) continue;
      const link = lightest[part];
      members[link] = 1;
      leader[find(from[link])] = find(to[link]);
    }
  }
  return members;
}
