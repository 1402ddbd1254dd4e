/** The links that some plans build now and others do not. */
import { listSome, type Scenario } from '@regraft/domain';
import { type Action, actionOf } from '@regraft/planner';
import { type LinkPaint, PENS, type Pen } from '../../map/paint.ts';
import type { Contender } from './contenders.ts';
import { countSharedSites, unionOf } from './union.ts';

export interface Differences {
  /** The first plan, and those whose networks share sites with its own. */
  contenders: Contender[];
  /** Holds the links of them all. */
  scenario: Scenario;
  /** Per link of `scenario`: bit i is set if contender i builds it now. */
  builders: Uint8Array;
  /** Positions in `scenario`, with links that have the same builders together. */
  links: number[];
  /** Per contender and link of `scenario`: the link's position in the contender's own scenario, or -1. */
  origins: Int32Array[];
}

/** `absent` is for a link that the plan's scenario does not have. */
export type Role = Action | 'unused' | 'absent';

export function findDifferences(all: readonly Contender[]): Differences {
  const contenders = all.filter(({ scenario }, i) => i === 0 || countSharedSites(all[0].scenario, scenario) > 0);
  const { scenario, places } = unionOf(contenders.map((contender) => contender.scenario));
  const builders = new Uint8Array(scenario.links.length);
  const origins = contenders.map((contender, bit) => {
    const origin = new Int32Array(builders.length).fill(-1);
    places.get(contender.scenario)?.forEach((place, link) => {
      origin[place] = link;
      builders[place] |= contender.plan.now[link] << bit;
    });
    return origin;
  });
  const everyone = 2 ** contenders.length - 1;
  const links: number[] = [];
  for (let link = 0; link < builders.length; link++) if (builders[link] % everyone !== 0) links.push(link);
  links.sort((a, b) => builders[a] - builders[b]);
  return { contenders, scenario, builders, links, origins };
}

export function rolesOf({ contenders, origins }: Differences, link: number): Role[] {
  return contenders.map(({ solution, plan }, i) =>
    origins[i][link] < 0 ? 'absent' : (actionOf(solution.network, plan, origins[i][link]) ?? 'unused'),
  );
}

/** How many links a plan builds now that the first does not, and the reverse. Nothing for an unrelated network. */
export function changesFromFirst(
  { contenders, builders, links }: Differences,
  contender: Contender,
): { gained: number; lost: number } | undefined {
  const place = contenders.indexOf(contender);
  if (place < 0) return undefined;
  const count = (only: number): number => links.filter((link) => (builders[link] & (1 | (1 << place))) === only).length;
  return place === 0 ? { gained: 0, lost: 0 } : { gained: count(1 << place), lost: count(1) };
}

const HIDDEN: Pen = { colour: '#ffffff', width: 0 };
const SHARED: Pen = { ...PENS.candidate, label: 'Built in all, or existing', width: 1.5 };
/** Warm and dashed where the first plan builds the link, cool and solid where it does not. */
const WARM = ['#d9480f', '#c2255c', '#a67c00', '#7c2d12', '#f08c00', '#e64980', '#5c3d00'];
const COOL = ['#1f5fd1', '#0b8a5b', '#7048e8', '#0c8599', '#1e2a78', '#5c940d', '#ae3ec9'];

/** A pen for each set of builders that occurs. */
export function pensByBuilders({ contenders, builders, links }: Differences): Map<number, Pen> {
  const colours = { warm: [...WARM], cool: [...COOL] };
  const pens = new Map<number, Pen>();
  for (const set of new Set(links.map((link) => builders[link]))) {
    const letters = contenders.filter((_, bit) => set & (1 << bit)).map(({ letter }) => letter);
    const [colour] = (set & 1 ? colours.warm : colours.cool).splice(0, 1);
    pens.set(set, { label: `Only in ${listSome(letters)}`, colour, width: 3.5, dash: set & 1 ? 'dashed' : undefined });
  }
  return pens;
}

export function differencePaint(differences: Differences, withShared: boolean): LinkPaint {
  const { scenario, builders, links } = differences;
  const bySet = pensByBuilders(differences);
  const sets = [...bySet.keys()];
  const pens = [HIDDEN, SHARED, ...bySet.values()];
  const penOf = builders.map((set, link) => Number(withShared && (set > 0 || scenario.links[link].existing === true)));
  for (const link of links) penOf[link] = 2 + sets.indexOf(builders[link]);
  return { pens, penOf };
}
