/*
 * Works out the lower bound that a proof gives for a prize-collecting Steiner tree. It shares no code with the search,
 * and trusts nothing in the proof: a step that the graph does not allow is rejected.
 */
import type { Moats, SteinerProblem, SteinerProof } from '../steiner/problem.ts';
import { NearestFirst } from './nearest-first.ts';
import { Rejection } from './rejection.ts';

/** The lower bound that a proof gives, or the reason why it gives none. */
/** The bound that a proof gives, or why it gives none. */
export type BoundVerdict = { valid: true; lowerBound: number } | { valid: false; reason: string };

interface Vertex {
  prize: number;
  /** The cheapest link to each neighbour. */
  links: Map<number, number>;
}

/** The root is in every piece. Each step may change the piece that it is given. */
interface Piece {
  root: number;
  vertices: Map<number, Vertex>;
}

/** No tree of the problem is cheaper than the bound that this returns. */
export function checkSteinerBound(problem: SteinerProblem, proof: SteinerProof): BoundVerdict {
  return verdictOn(() => steinerBound(problem, proof));
}

/** A proof may come from a file, and be of any shape or depth. */
export function verdictOn(bound: () => number): BoundVerdict {
  try {
    return { valid: true, lowerBound: bound() };
  } catch (error) {
    if (error instanceof Rejection) return { valid: false, reason: error.message };
    if (error instanceof TypeError || error instanceof RangeError)
      return { valid: false, reason: 'The proof is malformed.' };
    throw error;
  }
}

export function steinerBound(problem: SteinerProblem, proof: SteinerProof): number {
  const { graph, root, costs, prizes } = problem;
  // Each vertex but the root pays for one link or one prize, so adding to them all raises every total alike.
  const finite = [...costs, ...prizes].filter((amount) => amount !== Infinity);
  const lift = finite.reduce((most, amount) => Math.max(most, -amount), 0);
  if (!finite.every(Number.isInteger) || finite.reduce((sum, amount) => sum + amount + lift, 0) > 2 ** 53) {
    throw new Rejection('The amounts cannot be added exactly.');
  }
  const piece: Piece = { root, vertices: new Map() };
  prizes.forEach((prize, name) => {
    piece.vertices.set(name, { prize: name === root ? 0 : prize + lift, links: new Map() });
  });
  costs.forEach((cost, link) => {
    join(piece, graph.from[link], graph.to[link], cost + lift);
  });
  return boundOf(piece, proof) - lift * (graph.vertexCount - 1);
}

function boundOf(piece: Piece, proof: SteinerProof): number {
  switch (proof.step) {
    case 'moats':
      return new Dual(piece).dig(proof.moats);
    case 'split': {
      let bound = 0;
      for (const name of proof.folded) bound += fold(piece, name);
      for (const part of proof.parts) bound += boundOf(takePart(piece, part.vertex), part.proof);
      // What is left pays its prizes, unless the root may still reach it.
      if (vertexOf(piece, piece.root).links.size > 0) throw new Rejection('A part of the graph has no proof.');
      for (const { prize } of piece.vertices.values()) bound += prize;
      return bound;
    }
    case 'trim': {
      if (!Number.isSafeInteger(proof.cutoff)) throw new Rejection('The proof trims at no proper total.');
      const dual = new Dual(piece);
      for (const [a, b] of dual.linksWithSlack(proof.cutoff - dual.dig(proof.moats))) part(piece, a, b);
      return Math.min(proof.cutoff, boundOf(piece, proof.rest));
    }
    case 'branch': {
      const copies = [...piece.vertices].map(
        ([name, { prize, links }]) => [name, { prize, links: new Map(links) }] as const,
      );
      const other: Piece = { root: piece.root, vertices: new Map(copies) };
      optionalOf(piece, proof.vertex).prize = Infinity;
      for (const neighbour of vertexOf(other, proof.vertex).links.keys()) part(other, proof.vertex, neighbour);
      return Math.min(boundOf(piece, proof.inside), boundOf(other, proof.outside));
    }
    default:
      throw new Rejection('The proof has a step of an unknown kind.');
  }
}

function vertexOf({ vertices }: Piece, name: number): Vertex {
  const vertex = vertices.get(name);
  if (!vertex) throw new Rejection(`The proof names vertex ${name} where there is none.`);
  return vertex;
}

function optionalOf(piece: Piece, name: number): Vertex {
  if (name === piece.root) throw new Rejection('The proof treats the root as an ordinary vertex.');
  return vertexOf(piece, name);
}

function join(piece: Piece, a: number, b: number, cost: number): void {
  const { links } = vertexOf(piece, a);
  if (a === b || cost >= (links.get(b) ?? Infinity)) return;
  links.set(b, cost);
  vertexOf(piece, b).links.set(a, cost);
}

function part(piece: Piece, a: number, b: number): void {
  vertexOf(piece, a).links.delete(b);
  vertexOf(piece, b).links.delete(a);
}

/** Removes a vertex, and returns by how much that lowers the least total. */
function fold(piece: Piece, name: number): number {
  const { prize, links } = optionalOf(piece, name);
  const neighbours = [...links];
  for (const [neighbour] of neighbours) part(piece, name, neighbour);
  piece.vertices.delete(name);
  if (neighbours.length === 1) {
    const [[neighbour, cost]] = neighbours;
    if (prize > cost && neighbour !== piece.root) vertexOf(piece, neighbour).prize += prize - cost;
    return Math.min(prize, cost);
  }
  if (neighbours.length !== 2 || neighbours.some(([, cost]) => cost < prize)) {
    throw new Rejection(`Vertex ${name} cannot be folded.`);
  }
  const [[a, costA], [b, costB]] = neighbours;
  join(piece, a, b, costA + costB - prize);
  return prize;
}

/** Moves all that `start` reaches without passing the root into a piece of its own. */
function takePart(piece: Piece, start: number): Piece {
  const { root } = piece;
  const rootLinks = new Map<number, number>();
  const vertices = new Map([[start, optionalOf(piece, start)]]);
  for (const [name, { links }] of vertices) {
    for (const [neighbour, cost] of links) {
      if (neighbour === root) rootLinks.set(name, cost);
      else if (!vertices.has(neighbour)) vertices.set(neighbour, vertexOf(piece, neighbour));
    }
  }
  for (const name of vertices.keys()) piece.vertices.delete(name);
  for (const name of rootLinks.keys()) vertexOf(piece, root).links.delete(name);
  return { root, vertices: vertices.set(root, { prize: 0, links: rootLinks }) };
}

/** The arcs of a piece, with what the moats have left of their costs. */
class Dual {
  private readonly names: number[];
  private readonly places = new Map<number, number>();
  private readonly root: number;
  private readonly prizes: number[] = [];
  /** The arcs into the vertex at place p are `first[p]` to `first[p + 1] − 1`. */
  private readonly first = [0];
  private readonly tails: number[] = [];
  private readonly slack: number[] = [];

  constructor({ root, vertices }: Piece) {
    this.names = [...vertices.keys()];
    for (const name of this.names) this.places.set(name, this.places.size);
    this.root = this.placeOf(root);
    for (const { prize, links } of vertices.values()) {
      for (const [neighbour, cost] of links) {
        this.tails.push(this.placeOf(neighbour));
        this.slack.push(cost);
      }
      this.prizes.push(prize);
      this.first.push(this.tails.length);
    }
  }

  /**
   * For each d below a moat's width, the vertices within d of its centre are a set that a tree must enter, or else pay
   * the prizes of. So the set must not hold the root, and the prizes in it must not have been spent on other sets.
   * What a moat does not spend stays with its centre: all those vertices then reach it at no cost.
   */
  dig({ centres, widths }: Moats): number {
    const { first, tails, slack } = this;
    const purses = [...this.prizes];
    const distance = new Float64Array(purses.length).fill(Infinity);
    const queue = new NearestFirst();
    let bound = 0;
    for (const [moat, name] of centres.entries()) {
      const width = widths[moat];
      if (!Number.isSafeInteger(width) || width <= 0) throw new Rejection('A moat has no proper width.');
      const centre = this.placeOf(name);
      const inside: number[] = [];
      let purse = 0;
      distance[centre] = 0;
      queue.add(centre, 0);
      for (let next = queue.take(); next; next = queue.take()) {
        const { place, distance: reach } = next;
        if (reach > distance[place]) continue;
        if (place === this.root) throw new Rejection(`The moat around vertex ${name} takes in the root.`);
        if (reach > purse) break;
        inside.push(place);
        purse += purses[place];
        purses[place] = 0;
        for (let arc = first[place]; arc < first[place + 1]; arc++) {
          const through = reach + slack[arc];
          if (through >= width || through >= distance[tails[arc]]) continue;
          distance[tails[arc]] = through;
          queue.add(tails[arc], through);
        }
      }
      if (width > purse) throw new Rejection(`The prizes around vertex ${name} do not pay for its moat.`);
      purses[centre] = purse - width;
      bound += width;
      for (const place of inside) {
        for (let arc = first[place]; arc < first[place + 1]; arc++) {
          slack[arc] -= Math.max(0, Math.min(distance[tails[arc]], width) - distance[place]);
        }
      }
      for (const place of inside) distance[place] = Infinity;
    }
    return bound;
  }

  /** The links by which, in either direction, every path from the root to a prize has at least `room` of slack. */
  linksWithSlack(room: number): [number, number][] {
    const { first, tails, slack, names, root } = this;
    const inwards: Step[][] = names.map(() => []);
    const outwards: Step[][] = names.map(() => []);
    for (let head = 0; head < names.length; head++) {
      for (let arc = first[head]; arc < first[head + 1]; arc++) {
        inwards[head].push({ to: tails[arc], length: slack[arc] });
        outwards[tails[arc]].push({ to: head, length: slack[arc] });
      }
    }
    const fromRoot = shortestPaths(outwards, [root]);
    const toPrize = shortestPaths(
      inwards,
      [...names.keys()].filter((place) => this.prizes[place] > 0),
    );
    const useless = (tail: number, { to, length }: Step): boolean =>
      to === root || fromRoot[tail] + length + toPrize[to] >= room;
    const found: [number, number][] = [];
    outwards.forEach((steps, tail) => {
      const back = new Map(inwards[tail].map(({ to, length }) => [to, length]));
      for (const step of steps) {
        if (step.to < tail || !useless(tail, step)) continue;
        if (useless(step.to, { to: tail, length: back.get(step.to) ?? 0 })) found.push([names[tail], names[step.to]]);
      }
    });
    return found;
  }

  private placeOf(name: number): number {
    const place = this.places.get(name);
    if (place === undefined) throw new Rejection(`The proof names vertex ${name} where there is none.`);
    return place;
  }
}

interface Step {
  to: number;
  length: number;
}

function shortestPaths(steps: Step[][], sources: number[]): number[] {
  const distance = steps.map(() => Infinity);
  const queue = new NearestFirst();
  for (const source of sources) queue.add(source, 0);
  for (let next = queue.take(); next; next = queue.take()) {
    const { place, distance: reach } = next;
    if (distance[place] < Infinity) continue;
    distance[place] = reach;
    for (const { to, length } of steps[place]) if (distance[to] === Infinity) queue.add(to, reach + length);
  }
  return distance;
}
