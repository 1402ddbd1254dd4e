/** How links look. Whatever colours a map (a plan, a comparison, a heat map) says so with a `LinkPaint`. */

import { knownIndex, type Link, type Stage } from '@regraft/domain';
import { ACTION_LABELS } from '@regraft/planner';
import type { LinkPaint, Pen } from '../ui/colours.ts';
import { COLOURS } from '../ui/colours.ts';

export type { LinkPaint, Pen };

/** Per link, 1 if that stage's network holds it. */
export type ChosenLinks = Record<Stage, Uint8Array>;
export type StageView = Stage | 'both';

export const PENS = {
  candidate: { label: 'Not used', colour: COLOURS.candidate, width: 0.8, faint: true },
  forbidden: { label: 'Forbidden', colour: '#d98c8c', width: 1.25, dash: 'dashed', faint: true },
  unplanned: { label: 'Candidate', colour: '#7d8999', width: 1.5, faint: true },
  existing: { label: ACTION_LABELS.existing, colour: COLOURS.existing, width: 5 },
  kept: { label: ACTION_LABELS.keep, colour: COLOURS.keep, width: 2.5 },
  dropped: { label: 'Build now, retire later', colour: COLOURS.drop, width: 3, dash: 'dashed' },
  added: { label: ACTION_LABELS.add_later, colour: COLOURS.add, width: 4.5, dash: 'dotted' },
} satisfies Record<string, Pen>;

const PLAN_PENS: Pen[] = Object.values(PENS);
const [CANDIDATE, FORBIDDEN, UNPLANNED, EXISTING, KEPT, DROPPED, ADDED] = PLAN_PENS.keys();

/** The pen of a link that is chosen in neither stage, later only, now only, or in both. */
const CHOSEN_PENS: Record<StageView, number[]> = {
  both: [CANDIDATE, ADDED, DROPPED, KEPT],
  now: [CANDIDATE, CANDIDATE, DROPPED, KEPT],
  later: [CANDIDATE, ADDED, CANDIDATE, KEPT],
};

/** Kept per list of links, so that a step of the slider reads typed arrays only. */
const rulePens = new WeakMap<readonly Link[], Uint8Array>();

function pensByRule(links: readonly Link[]): Uint8Array {
  let penOf = rulePens.get(links);
  if (penOf) return penOf;
  penOf = new Uint8Array(links.length).fill(CANDIDATE);
  for (let i = 0; i < links.length; i++) {
    const { existing, now, later } = links[i];
    if (existing) penOf[i] = EXISTING;
    else if (now === 'forbidden' && later === 'forbidden') penOf[i] = FORBIDDEN;
  }
  rulePens.set(links, penOf);
  return penOf;
}

export function planPaint(links: readonly Link[], plan?: ChosenLinks, stage: StageView = 'both'): LinkPaint {
  const penOf = pensByRule(links).slice();
  const chosenPens = CHOSEN_PENS[stage];
  for (let i = 0; i < penOf.length; i++) {
    if (penOf[i] === CANDIDATE) penOf[i] = plan ? chosenPens[2 * plan.now[i] + plan.later[i]] : UNPLANNED;
  }
  return { pens: PLAN_PENS, penOf };
}

/** `pens` go on top of the existing and unused links, in their order. */
export function paintWith(links: readonly Link[], pens: Pen[], penAt: (link: number) => Pen | undefined): LinkPaint {
  const none = new Uint8Array(links.length);
  const base = planPaint(links, { now: none, later: none });
  const all = [...base.pens, ...pens];
  const penOf = base.penOf.map((place, link) => {
    const pen = penAt(link);
    return pen ? all.lastIndexOf(pen) : place;
  });
  return { pens: all, penOf };
}

/** The paint of a plan that was made for `planned`, on the links as they are after later edits. */
export function carriedPaint(
  links: readonly Link[],
  planned: readonly Link[],
  plan: ChosenLinks,
  stage: StageView,
): LinkPaint {
  if (links === planned) return planPaint(links, plan, stage);
  const carried = { now: new Uint8Array(links.length), later: new Uint8Array(links.length) };
  const added: number[] = [];
  // Edits keep the order, so most links follow the one before and need no look-up.
  for (let i = 0, next = 0; i < links.length; i++) {
    const before = planned[next] === links[i] ? next : knownIndex(planned).get(links[i].id);
    if (before === undefined) {
      added.push(i);
      continue;
    }
    carried.now[i] = plan.now[before];
    carried.later[i] = plan.later[before];
    next = before + 1;
  }
  const paint = planPaint(links, carried, stage);
  for (const i of added) if (paint.penOf[i] === CANDIDATE) paint.penOf[i] = UNPLANNED;
  return paint;
}

/** The pens that some link uses, topmost last. */
export function pensInUse({ pens, penOf }: LinkPaint): Pen[] {
  return pens.filter((pen, place) => pen.width > 0 && penOf.includes(place));
}
