import { indexById, type Link } from '@regraft/domain';
import { type Pen, planPaint } from '../map/paint.ts';
import type { Shown } from '../store/workspace.ts';

/** The pen with which the plan on show draws a link. Its label names the link's role. */
export function penInPlan(link: Link, shown: Shown | undefined): Pen {
  const place = shown && indexById(shown.scenario.links).get(link.id);
  const chosen =
    shown && place !== undefined
      ? { now: shown.plan.now.subarray(place, place + 1), later: shown.plan.later.subarray(place, place + 1) }
      : undefined;
  const { pens, penOf } = planPaint([link], chosen);
  return pens[penOf[0]];
}
