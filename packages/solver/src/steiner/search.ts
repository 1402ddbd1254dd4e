import { type Ascent, ascend } from './ascent.ts';
import type { Effort } from './effort.ts';
import { type Instance, ROOT } from './instance.ts';
import type { SteinerProof } from './problem.ts';
import { split } from './split.ts';
import { growTree, spanAndPrune, type Tree } from './tree.ts';
import { trim } from './trim.ts';
import { improveByWindows } from './windows.ts';

export interface Outcome {
  /** The best that was found. */
  tree: Tree;
  bound: number;
  proof: SteinerProof;
}

export interface Task {
  /** The vertices of a good tree, if one is known. */
  hint?: Uint8Array;
  /** Trees that cost this much or more are of no interest. */
  cutoff: number;
  /** The step at which to give up. */
  limit: number;
  /** A gap, as a share of the total, that is small enough. */
  gap: number;
  /** Whether the hint is yet to be improved by local search. */
  polish: boolean;
}

const FIRST_WINDOW = 36;
/** Each window costs a pass over its instance, so an instance larger than this is searched in windows of windows. */
const MOST_VERTICES_FOR_SMALL_WINDOWS = 1200;
/** In a larger instance, branching cannot raise the bound by much within any effort. */
const MOST_VERTICES_TO_BRANCH = 1500;
/** Every part gets its ascent, whatever the effort, unless that turns quadratic. */
const MOST_STEPS_PER_ARC = 1000;
/** Keeps the recursion, and the proof, shallow. */
const DEEPEST = 300;

/** Branch and bound. Every level first folds, splits and trims its instance, which most often leaves nothing. */
export function search(whole: Instance, task: Task, effort: Effort, depth = 0): Outcome {
  const { parts, settled, folded, unfold } = split(whole, effort);
  const { hint } = task;
  const trees: Tree[] = [];
  const proofs: { vertex: number; proof: SteinerProof }[] = [];
  let bound = settled;
  let arcsLeft = parts.reduce((sum, { instance }) => sum + instance.tail.length, 0);
  for (const { instance, vertices } of parts) {
    // Small parts come first. They may take more than their share, since most take far less.
    const share = Math.min(1, (2 * instance.tail.length) / (arcsLeft + instance.tail.length));
    arcsLeft -= instance.tail.length;
    const partTask: Task = {
      ...task,
      hint: hint && Uint8Array.from(vertices, (vertex) => hint[vertex]),
      cutoff: bound === Infinity ? 0 : task.cutoff - bound,
      limit: effort.steps + share * (task.limit - effort.steps),
    };
    const outcome = searchPart(instance, partTask, effort, depth);
    bound += outcome.bound;
    trees.push(outcome.tree);
    proofs.push({ vertex: instance.names[1], proof: outcome.proof });
  }
  return { tree: spanAndPrune(whole, unfold(trees), effort), bound, proof: { step: 'split', folded, parts: proofs } };
}

const cheaper = (a: Tree, b: Tree): Tree => (b.total < a.total ? b : a);

function searchPart(instance: Instance, task: Task, effort: Effort, depth: number): Outcome {
  const { limit, gap } = task;
  const ascent = ascend(instance, effort, Math.max(limit, effort.steps + MOST_STEPS_PER_ARC * instance.tail.length));
  let tree = treeFrom(instance, ascent, effort);
  if (task.hint) tree = cheaper(spanAndPrune(instance, task.hint, effort), tree);
  const cutoff = (): number => Math.min(task.cutoff, tree.total);
  const open = (until: number): boolean => ascent.bound < cutoff() * (1 - gap) && effort.within(until);
  const part = (share: number): number => effort.steps + share * (limit - effort.steps);

  if (task.polish) {
    const until = part(instance.size > MOST_VERTICES_TO_BRANCH ? 1 : 0.7);
    const solve = (window: Instance, hint: Uint8Array, limit: number): Tree =>
      search(window, { hint, cutoff: Infinity, limit, gap: 0, polish: nested }, effort).tree;
    const nested = instance.size > MOST_VERTICES_FOR_SMALL_WINDOWS;
    for (let round = 0, before = Infinity; tree.total < before && open(until); round++) {
      const size = nested ? Math.max(500, instance.size / 40) : FIRST_WINDOW * 1.3 ** round;
      if (2 * size > instance.size) break;
      before = tree.total;
      tree = improveByWindows(instance, tree, size, round, solve, effort, until);
    }
  }

  const asItStands = (): Outcome => ({ tree, bound: ascent.bound, proof: { step: 'moats', moats: ascent.moats } });
  if (!open(limit) || depth > DEEPEST) return asItStands();

  const deeper = (next: Instance, until: number): Outcome => {
    const outcome = search(
      next,
      { hint: tree.members, cutoff: cutoff(), limit: until, gap, polish: false },
      effort,
      depth + 1,
    );
    if (outcome.tree.total < tree.total) tree = spanAndPrune(instance, outcome.tree.members, effort);
    return outcome;
  };
  const trimmedAt = cutoff();
  const trimmed = trim(instance, ascent, trimmedAt, effort);
  let rest: Omit<Outcome, 'tree'>;
  if (trimmed.tail.length < 0.9 * instance.tail.length) {
    rest = deeper(trimmed, limit);
  } else {
    const vertex = instance.size > MOST_VERTICES_TO_BRANCH ? ROOT : disputedVertex(instance, tree, ascent);
    if (vertex === ROOT) return asItStands();
    const outside = deeper(without(trimmed, vertex), part(0.5));
    const inside = deeper(requiring(trimmed, vertex), limit);
    rest = {
      bound: Math.min(inside.bound, outside.bound),
      proof: { step: 'branch', vertex: instance.names[vertex], inside: inside.proof, outside: outside.proof },
    };
  }
  const bound = Math.min(trimmedAt, rest.bound);
  if (bound <= ascent.bound) return asItStands();
  return { tree, bound, proof: { step: 'trim', moats: ascent.moats, cutoff: trimmedAt, rest: rest.proof } };
}

/** The best tree tends to lie on the arcs that the ascent has left without slack. */
function treeFrom(instance: Instance, { unspent, slack, complete }: Ascent, effort: Effort): Tree {
  return growTree(instance, unspent, complete ? slack : undefined, effort);
}

/** The optional vertex with most links in the tree, or else with most arcs without slack. The root if all are required. */
function disputedVertex({ size, first, tail, twin, prizes }: Instance, tree: Tree, { slack }: Ascent): number {
  const score = new Float64Array(size);
  for (const vertex of tree.order) if (vertex !== ROOT) score[tail[tree.arcInto[vertex]]] += 2;
  let best = ROOT;
  for (let vertex = 1; vertex < size; vertex++) {
    if (prizes[vertex] === Infinity) continue;
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) if (slack[twin[arc]] === 0) score[vertex]++;
    if (best === ROOT || score[vertex] > score[best]) best = vertex;
  }
  return best;
}

const without = (instance: Instance, vertex: number): Instance =>
  instance.filtered(instance.prizes, (arc, head) => head !== vertex && instance.tail[arc] !== vertex);

const requiring = (instance: Instance, vertex: number): Instance =>
  instance.filtered(instance.prizes.with(vertex, Infinity), () => true);
